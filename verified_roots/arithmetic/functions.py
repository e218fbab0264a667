"""The table of the functions that an equation may use."""

from collections.abc import Callable
from dataclasses import dataclass

from flint import arb


@dataclass(frozen=True)
class Function:
    """`at(ball, order)` encloses the function on the ball, and is not finite unless it is defined there."""

    at: Callable[[arb, int], arb]
    aliases: tuple[str, ...] = ()
    takes_order: bool = False


def _cube_root(x: arb, _: int) -> arb:
    return x if x.is_zero() else x.sgn() * abs(x).root(3)


FUNCTIONS: dict[str, Function] = {
    "abs": Function(lambda x, _: abs(x)),
    "sqrt": Function(lambda x, _: x.sqrt()),
    "cbrt": Function(_cube_root),
    "exp": Function(lambda x, _: x.exp()),
    "log": Function(lambda x, _: x.log(), ("ln",)),
    "log2": Function(lambda x, _: x.log_base(2)),
    "log10": Function(lambda x, _: x.log_base(10)),
    "sin": Function(lambda x, _: x.sin()),
    "cos": Function(lambda x, _: x.cos()),
    "tan": Function(lambda x, _: x.tan()),
    "cot": Function(lambda x, _: x.cot()),
    "sec": Function(lambda x, _: x.sec()),
    "csc": Function(lambda x, _: x.csc()),
    "asin": Function(lambda x, _: x.asin(), ("arcsin",)),
    "acos": Function(lambda x, _: x.acos(), ("arccos",)),
    "atan": Function(lambda x, _: x.atan(), ("arctan",)),
    "sinh": Function(lambda x, _: x.sinh()),
    "cosh": Function(lambda x, _: x.cosh()),
    "tanh": Function(lambda x, _: x.tanh()),
    "asinh": Function(lambda x, _: x.asinh(), ("arcsinh", "arsinh")),
    "acosh": Function(lambda x, _: x.acosh(), ("arccosh", "arcosh")),
    "atanh": Function(lambda x, _: x.atanh(), ("arctanh", "artanh")),
    "erf": Function(lambda x, _: x.erf()),
    "erfc": Function(lambda x, _: x.erfc()),
    "gamma": Function(lambda x, _: x.gamma()),
    "zeta": Function(lambda x, _: x.zeta()),
    "lambertw": Function(lambda x, _: x.lambertw()),
    "airyai": Function(lambda x, _: x.airy_ai()),
    "airybi": Function(lambda x, _: x.airy_bi()),
    "besselj": Function(lambda x, order: x.bessel_j(order), takes_order=True),
    "bessely": Function(lambda x, order: x.bessel_y(order), takes_order=True),
}
