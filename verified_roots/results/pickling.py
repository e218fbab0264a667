"""What a pickled result holds: versioned plain data, in which no class of the package is named.

A later version may add keys, each with a default for the pickles that lack it, and must read all of these.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any
from weakref import WeakValueDictionary

from flint import arb, fmpq, fmpz

from ..arithmetic.foreign import decimal_value
from ..arithmetic.interval import Domain, Interval, Span
from ..problem.model import Equation, Parameter, Problem
from ..problem.text.parser import parse_equations
from ..solvers.answer import IsolatedRoot, UndecidedRegion
from ..solvers.stored import Origin, StoredRoot
from ..symbolic.expression import Expression
from .rounding import RoundedCoordinate

State = dict[str, Any]

# The roots of one problem share one origin, and with it whatever is parsed or solved again.
_ORIGINS: WeakValueDictionary[object, Origin] = WeakValueDictionary()


def _text(number: fmpq | None) -> str | None:
    """Hexadecimal, which takes linear time and which no limit on the length of integers refuses."""
    return None if number is None else f"{int(number.p):x}/{int(number.q):x}"


def _number(text: str) -> fmpq:
    numerator, denominator = text.split("/")
    return fmpq(int(numerator, 16), int(denominator, 16))


def _domain_data(domain: Domain) -> tuple[tuple[str | None, str | None], ...]:
    return tuple((_text(span.lower), _text(span.upper)) for span in domain)


def _domain(data: Iterable[Iterable[str | None]]) -> Domain:
    return tuple(Span(*(None if end is None else _number(end) for end in ends)) for ends in data)


def _coordinate_data(value: arb | fmpq) -> object:
    """A number, or a midpoint and a radius, each as a mantissa and a binary exponent."""
    if isinstance(value, fmpq):
        return _text(value)
    return tuple((f"{int(m):x}", int(e)) for m, e in (value.mid().man_exp(), value.rad().man_exp()))


def _coordinate(data: Any) -> arb | fmpq:
    if isinstance(data, str):
        return _number(data)
    # Arb may round the radius up, which keeps the ball an enclosure.
    midpoint, radius = (arb((fmpz(int(mantissa, 16)), fmpz(exponent))) for mantissa, exponent in data)
    return arb(midpoint, radius)


class _StoredEquation(Equation):
    """An equation's text, which is parsed only if its expression is asked for."""

    __slots__ = ("_complex", "_parameters")

    def __init__(
        self, text: str, variables: tuple[str, ...], complex: bool, parameters: tuple[str, ...] = ()
    ) -> None:
        super().__init__(Expression(), variables)
        self._text, self._complex, self._parameters = text, complex, parameters

    @property
    def expression(self) -> Expression:
        if not self._expression:
            (self._expression,) = parse_equations(
                [self.text], self.variables + self._parameters, self._complex
            )
        return self._expression


def stored_problem(problem: Problem) -> State:
    """Every field of the problem. Pickle writes an equation's text once, however many roots refer to it."""
    return {
        "variables": problem.variables,
        "equations": tuple(equation.text for equation in problem.equations),
        "complex": problem.complex,
        "domain": _domain_data(problem.domain),
        "inner_domain": _domain_data(problem.inner_domain),
        "near": problem.near and tuple(map(_text, problem.near)),
        "digits": problem.digits,
        "domain_given": problem.domain_given,
        "parameters": tuple(
            (name, _text(ends.lower), _text(ends.upper)) for name, ends in problem.parameters
        ),
        "values": problem.values,
    }


def restored_origin(data: State, finished: bool) -> Origin:
    key = tuple(data.items()), finished
    origin = _ORIGINS.get(key)
    if origin is None:
        variables, complex = data["variables"], data["complex"]
        parameters = tuple(
            Parameter(name, Interval(*map(_number, ends))) for name, *ends in data.get("parameters", ())
        )
        names = tuple(parameter.name for parameter in parameters)
        problem = Problem(
            variables=variables,
            equations=tuple(_StoredEquation(text, variables, complex, names) for text in data["equations"]),
            complex=complex,
            domain=_domain(data["domain"]),
            inner_domain=_domain(data["inner_domain"]),
            near=data["near"] and tuple(map(_number, data["near"])),
            digits=data["digits"],
            domain_given=data["domain_given"],
            parameters=parameters,
            values=data.get("values", ()),
        )
        origin = _ORIGINS[key] = Origin(problem, finished)
    return origin


def stored_root(root: IsolatedRoot) -> State:
    return {
        "coordinates": tuple(map(_coordinate_data, root.coordinates)),
        "region": _domain_data(root.region),
        "multiplicity": root.multiplicity,
        "irrational": root.balls_are_irrational,
        "spread": root.spread and tuple((_text(side.lower), _text(side.upper)) for side in root.spread),
    }


def restored_root(data: State, origin: Origin) -> StoredRoot:
    coordinates = tuple(map(_coordinate, data["coordinates"]))
    spread = tuple(Interval(*map(_number, ends)) for ends in data.get("spread") or ()) or None
    region = _domain(data["region"])
    return StoredRoot(origin, coordinates, region, data["multiplicity"], data["irrational"], spread=spread)


def stored_side(side: RoundedCoordinate) -> State:
    return {"lower": side.lower, "upper": side.upper, "value": side.value, "settled": side.settled}


def restored_side(data: State) -> RoundedCoordinate:
    ends = data["lower"], data["upper"]
    enclosure = Interval(*(fmpq(end) if "/" in end else decimal_value(end) for end in ends))
    return RoundedCoordinate(enclosure, *ends, data["value"], data["settled"])


def stored_region(region: UndecidedRegion) -> State:
    return {"box": _domain_data(region.box), "reason": region.reason, "count": region.count}


def restored_region(data: State) -> UndecidedRegion:
    return UndecidedRegion(box=_domain(data["box"]), reason=data["reason"], count=data.get("count"))
