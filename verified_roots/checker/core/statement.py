"""What a certificate claims, and the conditions that hold whatever its rule."""

from dataclasses import dataclass
from functools import cached_property

from .boxes import Box, Extent, contains, find_overlap, meets
from .errors import Rejected, require
from .expression import Graph
from .reader import Value

MOST_VARIABLES = {"verified-roots/1": 2, "verified-roots/2": 1000}
FORMATS = tuple(MOST_VARIABLES)
MOST_ZEROS = 1000  # in the count of an undecided region


@dataclass(frozen=True)
class Enclosure:
    box: Box
    multiplicity: int | None


@dataclass(frozen=True)
class Statement:
    """A parsed statement. The equations are nodes of the graph, which a proof may extend."""

    document: Value  # the whole certificate
    format: str
    graph: Graph
    equations: tuple[int, ...]
    domain: Extent
    roots: tuple[Enclosure, ...]
    undecided: tuple[Extent, ...]
    complete: bool
    parameters: Box = ()  # the intervals of the graph's last variables

    @property
    def dimension(self) -> int:
        """The number of real coordinates."""
        return len(self.domain)

    @cached_property
    def exhaustive(self) -> bool:
        """Whether the claim that no root is left out needs a proof."""
        return (self.complete or bool(self.undecided)) and not self.is_undecided(self.domain)

    @cached_property
    def counts(self) -> dict[int, int]:
        """By their indices, the numbers of complex zeros that undecided regions are said to hold."""
        regions = enumerate(self.document["undecided"].entries())
        return {
            index: region["count"].integer(1, MOST_ZEROS) for index, region in regions if "count" in region
        }

    def is_undecided(self, box: Extent) -> bool:
        return any(contains(region, box) for region in self.undecided)

    def may_omit(self, box: Extent) -> bool:
        """Whether the statement can be true with a root in the box that it does not list."""
        return not self.exhaustive or not meets(box, self.domain) or self.is_undecided(box)

    def witnesses(self, proof: Value) -> list[Value]:
        """The entries of proof.roots, one for each enclosure."""
        entries = proof["roots"].entries()
        proof["roots"].require(len(entries) == len(self.roots), "there must be one witness per enclosure")
        return entries


def read_statement(document: Value) -> Statement:
    """Parse all of a certificate but its proof."""
    version = document["format"].choice(FORMATS)
    document.with_keys(["format", "problem", "roots", "complete", "undecided", "proof"])
    optional = ["parameters"] if version != FORMATS[0] else []
    problem = document["problem"].with_keys(["variables", "equations", "field", "domain"], optional)
    is_complex = problem["field"].choice(["real", "complex"]) == "complex"
    names = _read_variables(problem["variables"], 1 if is_complex else MOST_VARIABLES[version])
    dimension = 2 if is_complex else len(names)
    graph = Graph(names, is_complex)
    parameters: Box = ()
    if "parameters" in problem:
        from .parameters import read_parameters  # loaded only by the statements that need it

        graph, parameters = read_parameters(problem["parameters"], names, is_complex)
    graph.is_format_1 = version == FORMATS[0]
    return Statement(
        document=document,
        format=version,
        graph=graph,
        equations=tuple(graph.read(entry) for entry in problem["equations"].entries(len(names))),
        parameters=parameters,
        complete=document["complete"].boolean(),
        domain=tuple(entry.span() for entry in problem["domain"].entries(dimension)),
        roots=tuple(_read_enclosure(entry, dimension) for entry in document["roots"].entries()),
        undecided=tuple(
            _read_undecided(entry, dimension, version) for entry in document["undecided"].entries()
        ),
    )


def _read_variables(value: Value, most: int) -> list[str]:
    names = [entry.text() for entry in value.entries()]
    if not 1 <= len(set(names)) == len(names) <= most:
        raise value.malformed(f"expected 1 to {most:,} distinct names" if most > 1 else "expected one name")
    if not all(name.isidentifier() and name not in ("pi", "e", "i") for name in names):
        raise value.malformed("a variable must be an identifier other than pi, e and i")
    return names


def corners(value: Value, dimension: int) -> list[tuple[Value, Value]]:
    """The lower and the upper end, for each coordinate of an enclosure or an undecided region."""
    return list(zip(value["lower"].entries(dimension), value["upper"].entries(dimension), strict=True))


def _read_enclosure(value: Value, dimension: int) -> Enclosure:
    stated = value.with_keys(["lower", "upper", "multiplicity"])["multiplicity"]
    multiplicity = None if stated.raw is None else stated.integer(least=1)
    return Enclosure(tuple(value.interval_between(*ends) for ends in corners(value, dimension)), multiplicity)


def _read_undecided(value: Value, dimension: int, version: str) -> Extent:
    value.with_keys(["lower", "upper", "reason"], ["count"] if version != FORMATS[0] else [])["reason"].text()
    return tuple(value.span_between(*ends) for ends in corners(value, dimension))


def check_statement(statement: Statement) -> None:
    """Check the conditions that need no proof."""
    boxes = [root.box for root in statement.roots]
    require(not (statement.complete and statement.undecided), "a complete statement has undecided regions")
    require(bool(boxes or statement.complete or statement.undecided), "the statement claims nothing")
    lowers = [[low for low, _ in box] for box in boxes]
    for index, box in enumerate(boxes):
        require(meets(box, statement.domain), f"roots[{index}]: the enclosure lies outside the domain")
        require(
            index == 0 or lowers[index - 1] <= lowers[index], f"roots[{index}]: the enclosures are not sorted"
        )
    if pair := find_overlap(boxes):
        raise Rejected(f"the enclosures roots[{pair[0]}] and roots[{pair[1]}] are not disjoint")
