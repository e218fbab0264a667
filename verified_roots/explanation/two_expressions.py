"""The corrected step for two expressions, in the texts' form with the bounds A to F."""

from collections.abc import Sequence

from flint import arb

from ..bounds.ball_program import BallProgram
from ..newton.refinement import SystemRefiner
from ..newton.two_equations import Hessians, Jacobian, Pair
from ..symbolic.calculus import Calculus


class ExpressionPairRefiner(SystemRefiner):
    def __init__(self, graph: Calculus, subjects: Sequence[int], guard: int) -> None:
        firsts = [graph.derivative(k, axis) for k in subjects for axis in (0, 1)]
        seconds = [
            graph.derivative(graph.derivative(k, i), j) for k in subjects for i, j in ((0, 0), (0, 1), (1, 1))
        ]
        self._values, self._firsts = BallProgram(graph, subjects), BallProgram(graph, firsts)
        self._seconds = BallProgram(graph, [*seconds, *subjects])  # finite only where the subjects are smooth
        self.guard = guard

    def values(self, point: Pair[arb]) -> Pair[arb]:
        f, g = self._values(*point)
        return f, g

    def jacobian(self, point: Pair[arb]) -> Jacobian[arb]:
        f_x, f_y, g_x, g_y = self._firsts(*point)
        return (f_x, f_y), (g_x, g_y)

    def hessians(self, box: Pair[arb]) -> Hessians[arb]:
        f_xx, f_xy, f_yy, g_xx, g_xy, g_yy, _, _ = self._seconds(*box)
        return (f_xx, f_xy, f_yy), (g_xx, g_xy, g_yy)
