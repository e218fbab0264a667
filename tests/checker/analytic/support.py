"""Ranges and expressions from short texts."""

from fractions import Fraction

from verified_roots.checker.analytic.evaluation import Context, Evaluation
from verified_roots.checker.analytic.intervals import Range, closed
from verified_roots.checker.core.expression import Graph


def interval(text):
    """The range written as in "(0, 1/2]" or "[1, inf)"."""
    whole = closed(*(None if "inf" in end else Fraction(end) for end in text[1:-1].split(",")))
    return Range(
        whole.low.nudged(1) if text[0] == "(" else whole.low,
        whole.high.nudged(-1) if text[-1] == ")" else whole.high,
    )


def parsed(*texts):
    """A new context in x and y, and the nodes of the expressions."""
    context = Context(Graph(["x", "y"]))
    return context, *map(context.graph.parse, texts)


def evaluated(text, x):
    """An evaluation on a range of x, and the node of the expression."""
    context, node = parsed(text)
    return Evaluation(context, (interval(x),), 64), node
