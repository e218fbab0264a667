"""A problem as the solvers see it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import zip_longest

from flint import fmpq, fmpq_poly, fmpz_mpoly, fmpz_poly

from ..arithmetic.interval import Domain, Interval
from ..functions import FIRST_FUNCTIONS
from ..symbolic import expansion
from ..symbolic.expansion import RationalFunction
from ..symbolic.expression import Expression, Op
from ..symbolic.printing import number_text, to_text
from .parameters.uncertain import Parameter, substituted, uncertain_number
from .text.parser import parse_equations

__all__ = ["Equation", "Parameter", "PolynomialEquation", "Problem", "RationalFunction"]


class Equation:
    """`expression` = 0, in the problem's `variables`.

    The three algebraic views expand on each call, after checking the limits on degree and size.
    """

    __slots__ = ("_expression", "_text", "_variables")

    def __init__(self, expression: Expression, variables: tuple[str, ...]) -> None:
        self._expression = expression
        self._variables = variables
        self._text = ""

    @property
    def variables(self) -> tuple[str, ...]:
        return self._variables

    @property
    def expression(self) -> Expression:
        return self._expression

    @property
    def text(self) -> str:
        """The left side, in the strict grammar."""
        self._text = self._text or self._write()
        return self._text

    @property
    def has_later_function(self) -> bool:
        """Whether it calls a function that the format verified-roots/1 does not know."""
        return "(" in self.text and any(
            node.op is Op.CALL and node.name not in FIRST_FUNCTIONS for node in self.expression
        )

    def rational_function(self) -> RationalFunction | None:
        """The left side, if it is a rational function of one unknown with rational coefficients."""
        return expansion.rational_function(self.expression, self.variables)

    @property
    def is_complex_polynomial(self) -> bool:
        """Whether `complex_polynomial` gives one. This expands nothing."""
        return expansion.is_algebraic(self.expression, imaginary=True)

    def complex_polynomial(self) -> tuple[fmpz_poly, fmpz_poly] | None:
        """(p, q) with left side = c·(p + iq) and c != 0, if it is a polynomial in one unknown."""
        return expansion.complex_polynomial(self.expression, self.variables)

    def bivariate(self) -> fmpz_mpoly | None:
        """A nonzero multiple of the left side, if it is a polynomial; x and y stand for the two variables."""
        return expansion.bivariate(self.expression, self.variables)

    def _write(self) -> str:
        return to_text(self.expression)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Equation) and (self.variables, self.text) == (other.variables, other.text)

    def __hash__(self) -> int:
        return hash((self.variables, self.text))

    def __repr__(self) -> str:
        return f"Equation({self.text!r})"

    def __reduce__(self) -> tuple[object, ...]:
        return Equation, (self.expression, self.variables)


class PolynomialEquation(Equation):
    """real + i·imaginary = 0, given by coefficients. Text and expression are made only when asked for."""

    __slots__ = ("_imaginary", "_real")

    def __init__(self, real: fmpq_poly, imaginary: fmpq_poly, variable: str) -> None:
        super().__init__(Expression(), (variable,))
        self._real, self._imaginary = real, imaginary

    @property
    def expression(self) -> Expression:
        if not self._expression:
            (self._expression,) = parse_equations([self.text], self.variables, bool(self._imaginary))
        return self._expression

    @property
    def has_later_function(self) -> bool:
        return False

    def rational_function(self) -> RationalFunction | None:
        return None if self._imaginary else RationalFunction(self._real.numer(), fmpz_poly([1]), ())

    @property
    def is_complex_polynomial(self) -> bool:
        return True

    def complex_polynomial(self) -> tuple[fmpz_poly, fmpz_poly]:
        return expansion.clear_denominators(self._real, self._imaginary)

    def _write(self) -> str:
        (variable,) = self.variables
        terms = []
        pairs = zip_longest(self._real.coeffs(), self._imaginary.coeffs(), fillvalue=fmpq(0))
        for degree, (real, imaginary) in enumerate(pairs):
            power = f"{variable}^{degree}" if degree > 1 else variable * degree
            if real and imaginary:
                terms.append(f" + ({number_text(real)}{_term(imaginary, 'i')}){'*' * bool(power)}{power}")
            elif imaginary:
                terms.append(_term(imaginary, f"i*{power}" if power else "i"))
            elif real:
                terms.append(_term(real, power))
        text = "".join(reversed(terms)) or " + 0"
        return "-" * (text[1] == "-") + text[3:]

    def __reduce__(self) -> tuple[object, ...]:
        # FLINT's polynomials cannot be pickled.
        return _restore_polynomial, (self._real.coeffs(), self._imaginary.coeffs(), *self.variables)


def _restore_polynomial(real: list[fmpq], imaginary: list[fmpq], variable: str) -> PolynomialEquation:
    return PolynomialEquation(fmpq_poly(real), fmpq_poly(imaginary), variable)


def _term(coefficient: fmpq, factors: str) -> str:
    text = number_text(coefficient)
    sign, size = (" - ", text[1:]) if text[0] == "-" else (" + ", text)
    if not factors:
        return sign + size
    return sign + factors if size == "1" else f"{sign}{size}*{factors}"


@dataclass(frozen=True, slots=True)
class Problem:
    """Domains and `near` have one entry per real coordinate.

    `domain` contains the domain that was asked for, and `inner_domain` is contained in it: they differ at
    irrational ends. A span of `inner_domain` may be empty, with its ends reversed.

    An uncertain parameter is a variable of the expressions that is among the `parameters`, and not among the
    `variables`; the algebraic views of such equations are not to be used. Exact parameters have been replaced
    by their values, and `values` holds them as text, only to be shown.
    """

    variables: tuple[str, ...]
    equations: tuple[Equation, ...]
    complex: bool
    domain: Domain
    inner_domain: Domain
    near: tuple[fmpq, ...] | None
    digits: int
    domain_given: bool
    parameters: tuple[Parameter, ...] = ()
    values: tuple[tuple[str, str], ...] = ()

    def at(self, point: Mapping[str, fmpq]) -> Problem:
        """The exact problem that has these values for all the uncertain parameters."""
        values = {name: uncertain_number(Interval.of(value)) for name, value in point.items()}
        equations = (Equation(substituted(f.expression, values.get), self.variables) for f in self.equations)
        return replace(self, equations=tuple(equations), parameters=())
