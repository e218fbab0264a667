"""What the calling frames tell about an operation on a traced value."""

import sys
from fractions import Fraction
from types import FrameType

PACKAGE = __name__.partition(".")[0]


def package(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]


def unrounded_base(base: object) -> object:
    """Before Python 3.13, `Fraction ** x` computes `float(Fraction) ** x`. Its frame has the Fraction."""
    frame = sys._getframe()
    while frame.f_back and package(frame) == PACKAGE:
        frame = frame.f_back
    if package(frame) == "fractions" and frame.f_code.co_name == "__pow__":
        fraction = frame.f_locals[frame.f_code.co_varnames[0]]
        if isinstance(fraction, Fraction):
            return fraction
    return base
