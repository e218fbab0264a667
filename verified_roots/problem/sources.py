"""What an equation may be on its way to a problem."""

from dataclasses import dataclass

from ..symbolic.expression import Expression
from .coefficients import Coefficients

Source = str | Expression | Coefficients


@dataclass(frozen=True)
class Setting:
    """What the other arguments of a call tell about one equation."""

    alone: bool
    complex: bool
    #: The number of unknowns, or 0 if nothing shows it.
    size: int
    #: The unknowns, if the domain names them all.
    names: tuple[str, ...]


@dataclass(frozen=True)
class FileProblem:
    """The contents of a file, to be passed to `solve` in place of the equations.

    Each equation is text or a tuple of coefficients, highest degree first.
    """

    equations: tuple[str | tuple[object, ...], ...]
    variables: tuple[str, ...] | None = None
    complex: bool = False
