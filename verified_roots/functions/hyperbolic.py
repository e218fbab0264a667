"""The hyperbolic functions and their inverses."""

from ..arithmetic.ranges import INFINITY, NON_NEGATIVE, ONE, Range
from .entry import Function, only_at
from .ranges import UNIT, even, rising

_FROM_ONE = Range(ONE, INFINITY)


ENTRIES = {
    "sinh": Function(lambda x, _: x.sinh(), derivative="cosh(a)", special=only_at(0, 0), image=rising),
    "cosh": Function(
        lambda x, _: x.cosh(),
        derivative="sinh(a)",
        image=even,
        values=_FROM_ONE,
        special=only_at(0, 1),
        never_zero=True,
    ),
    "tanh": Function(
        lambda x, _: x.tanh(),
        derivative="1 - tanh(a)^2",
        values=UNIT.interior(),
        special=only_at(0, 0),
        image=rising,
    ),
    "asinh": Function(
        lambda x, _: x.asinh(),
        aliases=("arcsinh", "arsinh"),
        derivative="1/sqrt(a^2 + 1)",
        special=only_at(0, 0),
        image=rising,
    ),
    "acosh": Function(
        lambda x, _: x.acosh(),
        aliases=("arccosh", "arcosh"),
        derivative="1/sqrt(a^2 - 1)",
        domain=_FROM_ONE,
        values=NON_NEGATIVE,
        special=only_at(1, 0),
        image=rising,
    ),
    "atanh": Function(
        lambda x, _: x.atanh(),
        aliases=("arctanh", "artanh"),
        derivative="1/(1 - a^2)",
        domain=UNIT.interior(),
        special=only_at(0, 0),
        image=rising,
    ),
    "coth": Function(abbreviates="1/tanh(a)"),
    "sech": Function(abbreviates="1/cosh(a)"),
    "csch": Function(abbreviates="1/sinh(a)"),
}
