"""A stint of pruning, as plain data in and out, so that another process can do it."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from flint import arb, fmpq, fmpz

from ....arithmetic.balls import radius_exponent, size_exponent
from ....arithmetic.machine import Floats, Intervals, Outward
from ....arithmetic.precision import WorkingPrecision
from ....bounds.machine.program import Program
from ....symbolic.calculus import Calculus
from ....symbolic.expression import Expression
from ..proof import BASE_BITS
from ..refiners import Programs, refiner_of
from ..regular import RECOGNITION_BITS, rational_solution, scale_of
from .cells import Cells
from .pruner import Leaf, Pruner

# In the units of `Calculus.work`.
_WORK_OF_A_TASK = 20_000
_WORK_OF_A_ROOT = 50
_WORK_OF_A_LAYER = 25  # in one turn, however few its cells


@dataclass(frozen=True)
class Equations:
    """`goal_bits` is the relative accuracy to which roots are taken at once."""

    expressions: tuple[Expression, ...]
    variables: tuple[str, ...]
    places: int
    goal_bits: int


class Task(NamedTuple):
    equations: Equations
    cells: Cells
    inner: Intervals
    outer: Intervals
    avoided: Intervals


Dyadic = tuple[fmpz, fmpz]


class Solved(NamedTuple):
    """The one root of `box`: exact, or as midpoints and exponents of radii. A cube of radius 2^room about it
    lies well inside the box and, on the line, inside the cell.
    """

    cell: Intervals
    box: Intervals
    point: tuple[fmpq, ...] | None
    balls: list[tuple[Dyadic, int]]
    room: int
    guard: int


@dataclass
class Outcome:
    """For each cell, the text of its tree, with what it opens in between.

    An integer is a place in `waiting`.
    """

    trees: list[list[str | Leaf | Solved | int]]
    waiting: Cells
    work: int


@dataclass
class Engine:
    """All that is worked out once for the equations."""

    equations: Equations
    graph: Calculus
    subjects: tuple[int, ...]
    programs: Programs
    program: Program = field(init=False)

    def __post_init__(self) -> None:
        with np.errstate(all="ignore"):
            self.program = Program(self.graph, self.subjects, Outward(self.equations.places))

    def run(self, task: Task, may_go_on: Callable[[], bool] = lambda: True) -> Outcome:
        pruner = Pruner(self.program, task.cells, task.inner, task.outer, task.avoided)
        waiting = pruner.run(lambda: self._work(pruner) < _WORK_OF_A_TASK and may_go_on())
        trees = [
            [self._solved(part) if isinstance(part, Leaf) else part for part in tree]
            for tree in map(pruner.trees.finished, range(len(task.cells)))
        ]
        return Outcome(trees, waiting, self._work(pruner))

    def _work(self, pruner: Pruner) -> int:
        program = self.program
        of_cells = pruner.visits * (program.cost + 20) * (program.dimension + 8) // 1000
        of_roots = pruner.roots * (_WORK_OF_A_ROOT + self.programs.linearisation.cost)
        return (
            of_cells + of_roots + pruner.turns * (len(program.layers) + program.dimension) * _WORK_OF_A_LAYER
        )

    def _solved(self, leaf: Leaf) -> Solved | Leaf:
        """The root, with its digits from the corrected steps."""
        if leaf.root is None:
            return leaf
        box, guess, errors, room = leaf.root
        refiner = refiner_of(self.programs, 32)
        start = tuple(map(arb, guess.tolist(), errors.tolist()))
        least = min((size_exponent(ball) for ball in start if ball != 0), default=0)
        goal = min(min(scale_of(start, room), least) - self.equations.goal_bits, room - 16)
        balls = refiner.refine(start, goal)
        if refiner.radius(balls) > min(scale_of(balls, room) - RECOGNITION_BITS, room - 16):
            return leaf
        point = rational_solution(self.graph, self.subjects, balls, BASE_BITS)
        exact = [(ball.mid().man_exp(), max(radius_exponent(ball), goal - 1024)) for ball in balls]
        return Solved(leaf.cell, box, point, exact, room, refiner.guard)


_last = threading.local()


def run_elsewhere(task: Task) -> Outcome:
    """For an executor. Each of its workers keeps the engine of its last task."""
    with WorkingPrecision():
        engine: Engine | None = getattr(_last, "engine", None)
        if engine is None or engine.equations != task.equations:
            graph = Calculus(task.equations.variables)
            subjects = tuple(map(graph.load, task.equations.expressions))
            engine = _last.engine = Engine(task.equations, graph, subjects, Programs(graph, subjects))
        return engine.run(task)


def volumes(boxes: Intervals, whole: Intervals) -> Floats:
    """Each box's share of the one that it came from."""
    common = np.minimum(boxes, whole)
    shares: Floats = (np.maximum(common[0] + common[1], 0) / (whole[0] + whole[1])).prod(axis=0)
    return shares
