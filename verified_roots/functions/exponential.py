"""The exponential function and the logarithms."""

from ..arithmetic.ranges import POSITIVE
from .entry import Function, only_at
from .ranges import rising

ENTRIES = {
    "exp": Function(
        lambda x, _: x.exp(),
        derivative="exp(a)",
        values=POSITIVE,
        special=only_at(0, 1),
        never_zero=True,
        image=rising,
    ),
    "log": Function(
        lambda x, _: x.log(),
        aliases=("ln",),
        derivative="1/a",
        domain=POSITIVE,
        special=only_at(1, 0),
        image=rising,
    ),
    "log2": Function(lambda x, _: x.log_base(2), abbreviates="log(a)/log(2)"),
    "log10": Function(lambda x, _: x.log_base(10), abbreviates="log(a)/log(10)"),
    "expm1": Function(abbreviates="exp(a) - 1"),
    "log1p": Function(abbreviates="log(1 + a)"),
}
