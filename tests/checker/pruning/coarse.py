"""Machines with a few binary places, at which a rounding in the wrong direction is a gross error."""

import math
from itertools import combinations_with_replacement

from verified_roots.checker.analytic.evaluation import Context
from verified_roots.checker.analytic.pruning import scale as scales
from verified_roots.checker.analytic.pruning.machines import RANGE_BITS, Machines
from verified_roots.checker.core.expression import Graph

NOISE = 1e-9  # far above the error of a double, and far below a unit


def machine_at(places, *texts, variables="xy", bits=RANGE_BITS):
    graph = Graph(list(variables))
    return Machines(Context(graph)).get(tuple(map(graph.parse, texts)), places, bits)


def kernel_at(places, text, bits=RANGE_BITS):
    machine = machine_at(places, text, bits=bits)
    (kernel,) = machine.kernels.values()
    return kernel, machine.scale


def lower_the_limit(monkeypatch, magnitude):
    """Then small numbers overflow. Only for programs that need no `exp`, whose kernel knows the limit."""
    monkeypatch.setattr(scales, "MAX_MAGNITUDE", magnitude)


def formula(text, library=math):
    return eval(f"lambda x, y=0: {text.replace('^', '**')}", vars(library).copy())


def pairs(ends):
    return list(combinations_with_replacement(ends, 2))


def is_clamped(scale, low, high):
    return (low == -scale.infinity or abs(low) <= scale.limit) and (
        high == scale.infinity or abs(high) <= scale.limit
    )


def holds(scale, ends, value, noise=0):
    """Whether the interval, whose ends may be infinite, holds a value that is counted in units."""
    low, high = ends
    return (low < -scale.limit or low <= value + noise) and (high > scale.limit or value - noise <= high)
