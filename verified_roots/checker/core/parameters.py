"""The uncertain parameters of a statement: how they are read, and what a verdict says of them."""

from collections.abc import Sequence

from .boxes import Box
from .expression import Graph
from .reader import Value

MOST_PARAMETERS = 100_000


def read_parameters(value: Value, variables: list[str], is_complex: bool) -> tuple[Graph, Box]:
    """An empty graph whose last variables are the parameters, and their intervals."""
    names, taken = sorted(value.names()), {*variables, "pi", "i"}
    if not 1 <= len(names) <= MOST_PARAMETERS:
        raise value.malformed(f"expected 1 to {MOST_PARAMETERS:,} parameters")
    if not all(name.isidentifier() and name not in taken for name in names):
        raise value.malformed("a parameter must be an identifier other than the variables, pi and i")
    graph = Graph(variables + names, is_complex)
    if "e" in names:
        graph.named["e"] = graph.variable(graph.positions["e"])
    return graph, tuple(value[name].interval() for name in names)


def remarks(graph: Graph, equations: Sequence[int]) -> list[str]:
    """The lines that follow the list of parameters."""
    lines = ["All that follows holds for every value of the parameters."]
    if _has_uncertain_power(graph, equations):
        where = "at 0^0" if graph.is_complex else "for a negative base and at 0^0"
        lines.append(
            f"A power with an uncertain exponent counts as undefined {where}, "
            "even where the exponent is an integer."
        )
    return lines


def _has_uncertain_power(graph: Graph, equations: Sequence[int]) -> bool:
    """Whether numbers for the parameters could make an integer power, with its larger domain, of another."""
    uncertain: set[int] = set()
    moving: set[int] = set()
    for node in graph.walk(*equations):
        op, operands, index = graph[node]
        if (op == "variable" and index < len(equations)) or not moving.isdisjoint(operands):
            moving.add(node)
        elif op == "variable" or not uncertain.isdisjoint(operands):
            uncertain.add(node)
        if op == "pow" and operands[1] in uncertain and (graph.constant(operands[0]) or 0) <= 0:
            return True
    return False
