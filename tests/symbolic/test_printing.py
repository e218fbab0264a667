import ast
import pickle

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from verified_roots.errors import LimitError
from verified_roots.problem.text.parser import parse_equations
from verified_roots.symbolic.expression import Graph, Op
from verified_roots.symbolic.printing import to_text

LEAVES = st.sampled_from(["x", "y", fmpq(2), fmpq(-3), fmpq(1, 3), fmpq(-1, 2), fmpq(0)])
TREES = st.recursive(
    LEAVES,
    lambda trees: (
        st.tuples(st.sampled_from(["add", "sub", "mul", "div", "pow"]), trees, trees)
        | st.tuples(st.sampled_from(["neg", "sin"]), trees)
    ),
    max_leaves=8,
)


def add(graph, tree):
    if not isinstance(tree, tuple):
        return graph.variable(tree) if isinstance(tree, str) else graph.number(tree)
    operands = [add(graph, branch) for branch in tree[1:]]
    return graph.call("sin", *operands) if tree[0] == "sin" else getattr(graph, tree[0])(*operands)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(TREES)
def test_printed_text_is_read_back_as_the_same_tree(tree):
    graph = Graph()
    root = add(graph, tree)
    printed = to_text(graph.extract(root))
    ast.parse(printed.replace("^", "**"))
    assert not any(operator + "-" in printed.replace(" ", "") for operator in "+-*/^")
    assert graph.include(parse_equations([printed])[0]) == root


def test_a_leading_minus_covers_the_whole_term():
    graph = Graph()
    x, y = graph.variable("x"), graph.variable("y")
    assert to_text(graph.extract(graph.mul(graph.neg(x), y))) == "(-x)*y"
    assert to_text(graph.extract(graph.neg(graph.mul(x, y)))) == "-x*y"


def test_only_defined_rational_constants_are_folded():
    graph = Graph()
    zero, four = graph.number(0), graph.number(4)
    assert graph[graph.pow(four, graph.number(-2))].number == fmpq(1, 16)
    assert graph[graph.div(four, zero)].op is Op.DIV
    assert graph[graph.pow(zero, graph.number(-1))].op is Op.POW
    assert graph[graph.pow(four, graph.number(fmpq(1, 2)))].op is Op.POW


def squared(times):
    graph = Graph()
    node = graph.call("sin", graph.variable("x"))
    for _ in range(times):
        node = graph.mul(node, node)
    return graph.extract(node)


def test_shared_nodes_are_written_out_within_the_limit():
    assert to_text(squared(2)) == "sin(x)*sin(x)*(sin(x)*sin(x))"
    assert to_text(squared(18)).count("sin(x)") == 2**18
    with pytest.raises(LimitError, match="256 MB"):
        to_text(squared(40))


def test_expressions_pickle():
    copy = pickle.loads(pickle.dumps(squared(3)))
    assert copy == squared(3) and copy.variables == {"x"}
