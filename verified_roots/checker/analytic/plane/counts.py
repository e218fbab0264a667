"""The number of complex zeros that an undecided region is said to hold."""

from fractions import Fraction

from ...core.errors import require
from ...core.statement import Statement
from ..attempts import in_attempts
from ..intervals import magnitude
from .discs import Disc
from .expressions import Plane
from .sheets import lowered
from .taylor import Taylor

_BASE_BITS = 128


def check_counts(statement: Statement) -> frozenset[str]:
    """Reject the certificate unless every count is shown. Returns the functions for which Arb was trusted."""
    require(len(statement.equations) == 1, "only an equation in one unknown has counts")
    return in_attempts(lambda: _check(statement))


def _check(statement: Statement) -> frozenset[str]:
    plane = Plane(statement)
    taylor, function = Taylor(plane), lowered(plane, statement.equations[0])
    for index, count in statement.counts.items():
        sides = [
            (a, b)
            for a, b in statement.undecided[index]
            if isinstance(a, Fraction) and isinstance(b, Fraction) and a < b
        ]
        require(
            len(sides) == statement.dimension,
            f"undecided[{index}]: a region with a count is bounded and has a width",
        )
        centre, halves = [(a + b) / 2 for a, b in sides], [(b - a) / 2 for a, b in sides]
        depth = max(0, *(magnitude(c) for c in centre if c), 0) - min(magnitude(min(halves)), 0)
        is_shown = any(
            taylor.zeros_near(
                function,
                Disc.of(bits, *centre),
                count,
                Disc.of(bits, min(halves)),
                Disc.of(bits, *halves).most,
            )
            for bits in ((count * depth + _BASE_BITS) << k for k in range(4))
        )
        require(is_shown, f"undecided[{index}]: the count is not shown")
    return frozenset(plane.trusted)
