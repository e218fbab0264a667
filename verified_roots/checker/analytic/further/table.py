"""The entries of the further special functions, as docs/certificate-functions.md lists them."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import ceil, factorial, floor, isqrt
from typing import NamedTuple

from ...core.vocabulary import name_and_constants
from .. import arb, series
from ..elementary import integer_power_range, monotone, sqrt
from ..entry import Exact, Function
from ..intervals import EMPTY, LINE, NEGATIVE, NON_NEGATIVE, ONE, POSITIVE, UNIT, Range, closed, hull, point
from ..singularities import branch_point, meets_gamma_pole
from ..special import special_range
from .steps import HALF, STEPS

_FROM_ONE, _UP_TO_ONE, _SHARE = closed(1, None), closed(None, 1), closed(0, 1)
_FAR = 2**arb.USUAL_ARGUMENT_EXPONENT - 1


class Fact(NamedTuple):
    """From `start` to that of the next fact, between poles: a strict direction or 0, and a bound."""

    start: Fraction | int | None
    direction: int = 0
    bound: Range | Callable[[Range], Range] = LINE


_RISING, _FALLING, _NOTHING = Fact(None, 1), Fact(None, -1), Fact(None)


class Entry(NamedTuple):
    derivative: str  # empty if the node's parameter counts derivatives
    facts: tuple[Fact, ...]
    domain: Range = LINE
    image: Range = LINE
    exact: Exact = lambda a, order: None
    has_pole: Callable[[Range], bool] = lambda x: False


def _at(place: int, value: Fraction | int) -> Exact:
    return lambda a, _: value if a == place else None


def _sign(value: Fraction) -> int:
    return 1 if value > 0 else -1


def _envelope(n: Fraction, is_spherical: bool = False) -> Callable[[Range], Range]:
    """By Nicholson's formula J^2 + Y^2 falls as t > 0 grows."""

    def bound(x: Range) -> Range:
        start = abs(x).low.value
        if x.bounded and x.width <= 4:
            return LINE
        j, y = (abs(arb.value(f"{name}:{n}", 0, start, 64)) for name in ("besselj", "bessely"))
        square = (j * j + y * y) * (series.pi(64) / point(2 * start) if is_spherical else ONE)
        return UNIT * monotone(sqrt, square.rounded(64), 64)

    return bound


def _cylinder_slope(name: str, n: Fraction, sign: str) -> str:
    return f"{n}/{{a}}*{name}({n}, {{a}}) {sign} {name}({n + 1}, {{a}})"


def _besselj(n: Fraction) -> Entry:
    facts = _RISING, Fact(n, 0, _envelope(n))
    return Entry(_cylinder_slope("besselj", n, "-"), facts, NON_NEGATIVE, UNIT, _at(0, 0))


def _bessely(n: Fraction) -> Entry:
    return Entry(_cylinder_slope("bessely", n, "-"), (_RISING, Fact(max(n, HALF), 0, _envelope(n))), POSITIVE)


def _besseli(n: Fraction) -> Entry:
    if n.denominator > 1:
        return Entry(_cylinder_slope("besseli", n, "+"), (_RISING,), NON_NEGATIVE, NON_NEGATIVE, _at(0, 0))
    image = LINE if n % 2 else NON_NEGATIVE if n else _FROM_ONE
    facts = _RISING if n % 2 else _FALLING, Fact(0, 1)
    return Entry(
        f"(besseli({n - 1}, {{a}}) + besseli({n + 1}, {{a}}))/2", facts, LINE, image, _at(0, int(n == 0))
    )


def _besselk(n: Fraction) -> Entry:
    return Entry(f"-(besselk({n - 1}, {{a}}) + besselk({n + 1}, {{a}}))/2", (_FALLING,), POSITIVE, POSITIVE)


def _sphericaljn(n: Fraction) -> Entry:
    bound = _envelope(n + HALF, is_spherical=True)
    if n:
        slope = f"({n}*sphericaljn({n - 1}, {{a}}) - {n + 1}*sphericaljn({n + 1}, {{a}}))/{2 * n + 1}"
        middle = Fact(-n, 1 if n % 2 else -1), Fact(0, 1), Fact(n, 0, bound)
    else:
        slope, middle = "-sphericaljn(1, {a})", (Fact(-3, 1), Fact(0, -1), Fact(3, 0, bound))
    return Entry(slope, (Fact(None, 0, bound), *middle), LINE, UNIT, _at(0, int(n == 0)))


def _polygamma(n: Fraction) -> Entry:
    def above_nearest_term(x: Range) -> Range:
        distance = min(HALF, (x - point(floor(x.middle + HALF))).modulus) if x.bounded else HALF
        term = integer_power_range(point(distance), -int(n) - 1, 64) * point(factorial(int(n)))
        return LINE if term.empty else term + NON_NEGATIVE

    if n % 2:
        facts = Fact(None, 0, above_nearest_term), Fact(0, -1)
    else:
        facts = _RISING, Fact(0, 1, NEGATIVE if n else LINE)
    return Entry(
        f"polygamma({n + 1}, {{a}})", facts, LINE, POSITIVE if n % 2 else LINE, has_pole=meets_gamma_pole
    )


def _reciprocal_factorial(a: Fraction, order: int) -> Fraction | int | None:
    if order or a.denominator > 1 or a > 1000:
        return None
    return 0 if a <= 0 else Fraction(1, factorial(a.numerator - 1))


def _density(s: Fraction) -> str:
    return f"exp(({s - 1})*log({{a}}) - {{a}} - loggamma({s}))"


def _betareg(p: Fraction, q: Fraction) -> Entry:
    scale = f"loggamma({p + q}) - loggamma({p}) - loggamma({q})"
    slope = f"exp(({p - 1})*log({{a}}) + ({q - 1})*log(1 - {{a}}) + ({scale}))"
    return Entry(slope, (_RISING,), _SHARE, _SHARE, lambda a, _: a if a in (0, 1) else None)


def _expint(n: Fraction) -> Entry:
    entry = Entry(f"-expint({n - 1}, {{a}})", (_FALLING,), POSITIVE, POSITIVE)
    return entry._replace(domain=NON_NEGATIVE, exact=_at(0, 1 / (n - 1))) if n > 1 else entry


def _about(quarters: int) -> Callable[[Range], Range]:
    """Within 1/|t| of this multiple of π/2."""
    return lambda x: series.pi(64) * point(quarters * HALF) + UNIT / point(abs(x).low.value)


def _hyp1f1(a: Fraction, b: Fraction) -> Entry:
    facts = (
        Fact(None, _sign(a), POSITIVE) if b > 0 and b >= a else _NOTHING,
        Fact(0, 1, _FROM_ONE) if min(a, b) > 0 else Fact(0),
    )
    return Entry(f"({a / b})*hyp1f1({a + 1}, {b + 1}, {{a}})", facts, exact=_at(0, 1))


def _hyperu(a: Fraction, b: Fraction) -> Entry:
    fact = Fact(None, -1, POSITIVE) if a > 0 else _NOTHING
    return Entry(f"({-a})*hyperu({a + 1}, {b + 1}, {{a}})", (fact,), NON_NEGATIVE if b < 1 else POSITIVE)


def _hyp2f1(a: Fraction, b: Fraction, c: Fraction) -> Entry:
    facts: tuple[Fact, ...] = (Fact(None, _sign(a * b), POSITIVE),)
    if not (0 < a < c or 0 < b < c):
        facts = _NOTHING, Fact(0, 1, _FROM_ONE) if min(a, b, c) > 0 else Fact(0)
    slope = f"({a * b / c})*hyp2f1({a + 1}, {b + 1}, {c + 1}, {{a}})"
    return Entry(slope, facts, _UP_TO_ONE if c > a + b else _UP_TO_ONE.interior, exact=_at(0, 1))


def _pcfd(n: Fraction) -> Entry:
    far = Fact(None if n <= -HALF else isqrt(ceil(4 * n + 2)) + 1, -1, POSITIVE)
    entry = Entry(
        f"{{a}}/2*pcfd({n}, {{a}}) - pcfd({n + 1}, {{a}})", (far,) if n <= -HALF else (_NOTHING, far)
    )
    return entry._replace(exact=_at(0, 0)) if n > 0 and n % 2 == 1 else entry


_ENTRIES: dict[str, Entry | Callable[..., Entry]] = {
    "erfi": Entry("2/sqrt(pi)*exp({a}^2)", (_RISING,), exact=_at(0, 0)),
    "erfinv": Entry("sqrt(pi)/2*exp(erfinv({a})^2)", (_RISING,), UNIT.interior, exact=_at(0, 0)),
    "rgamma": Entry(
        "",
        (_NOTHING, Fact(0, 1, _SHARE), Fact(1, 0, closed(1, Fraction(8, 7))), Fact(2, -1, POSITIVE)),
        exact=_reciprocal_factorial,
    ),
    "loggamma": Entry(
        "polygamma(0, {a})",
        (Fact(None, -1, NON_NEGATIVE), Fact(1, 0, closed(Fraction(-1, 8), 0)), Fact(2, 1, NON_NEGATIVE)),
        POSITIVE,
        exact=lambda a, _: 0 if a in (1, 2) else None,
    ),
    "polygamma": _polygamma,
    "gammap": lambda s: Entry(_density(s), (_RISING,), NON_NEGATIVE, _SHARE & _UP_TO_ONE.interior, _at(0, 0)),
    "gammaq": lambda s: Entry(f"-{_density(s)}", (_FALLING,), NON_NEGATIVE, _SHARE & POSITIVE, _at(0, 1)),
    "betareg": _betareg,
    "ei": Entry("exp({a})/{a}", (Fact(None, -1, NEGATIVE), Fact(0, 1)), has_pole=lambda x: x.holds(0)),
    "expint": _expint,
    "li": Entry(
        "1/log({a})",
        (Fact(None, -1, -NON_NEGATIVE), Fact(1, 1)),
        NON_NEGATIVE,
        LINE,
        _at(0, 0),
        lambda x: x.holds(1),
    ),
    "si": Entry(
        "sphericaljn(0, {a})",
        (Fact(None, 0, _about(-1)), Fact(-3, 1), Fact(3, 0, _about(1))),
        exact=_at(0, 0),
    ),
    "ci": Entry("cos({a})/{a}", (_RISING, Fact(3 * HALF, 0, _about(0))), POSITIVE),
    "lambertwm1": Entry(
        "1/(exp(lambertwm1({a}))*(1 + lambertwm1({a})))", (_FALLING,), NEGATIVE, closed(None, -1)
    ),
    "airyaiprime": Entry("{a}*airyai({a})", (_NOTHING, Fact(0, 1, NEGATIVE))),
    "airybiprime": Entry("{a}*airybi({a})", (_NOTHING, Fact(0, 1, POSITIVE))),
    "besselj": _besselj,
    "bessely": _bessely,
    "besseli": _besseli,
    "besselk": _besselk,
    "sphericaljn": _sphericaljn,
    "ellipk": Entry(
        "(1/8)*pi*hyp2f1(3/2, 3/2, 2, {a})", (_RISING,), _UP_TO_ONE.interior, POSITIVE, _at(0, HALF)
    ),
    "ellipe": Entry("(-1/8)*pi*hyp2f1(1/2, 3/2, 2, {a})", (_FALLING,), _UP_TO_ONE, _FROM_ONE, _at(1, 1)),
    "hyp1f1": _hyp1f1,
    "hyp2f1": _hyp2f1,
    "hyperu": _hyperu,
    "pcfd": _pcfd,
}


def function_of(op: str) -> Function:
    """Hypothesis: the constants in the operation are suitable, and it is no abbreviation for them."""
    if op in STEPS:
        return STEPS[op]
    name, constants = name_and_constants(op)
    listed = _ENTRIES[name]
    entry = listed if isinstance(listed, Entry) else listed(*constants)
    starts = [fact.start for fact in entry.facts]
    stretches = [closed(*ends) for ends in zip(starts, [*starts[1:], None], strict=True)]

    def facts(x: Range, order: int, bits: int) -> tuple[Range, int]:
        if order:
            return LINE, 0
        fact = next(fact for fact, stretch in zip(entry.facts, stretches, strict=True) if x <= stretch)
        return entry.image & (fact.bound if isinstance(fact.bound, Range) else fact.bound(x)), fact.direction

    def on_part(x: Range, order: int, bits: int) -> Range:
        if entry.has_pole(x if x.is_point else x.interior):
            return EMPTY if x.is_point else facts(x, order, bits)[0]
        if x.is_point and (value := entry.exact(x.low.value, order)) is not None and name != "ellipk":
            return point(value)
        # Arb is not asked beyond _FAR, so a wider part gives more there. The facts change only much nearer.
        if abs(x).low.value > _FAR and not entry.has_pole(wider := hull((x, point(x.sign * _FAR)))):
            x = wider
        return special_range(op, facts, x, order, bits, thrifty=True) & between_exact_ends(x, order, bits)

    def between_exact_ends(x: Range, order: int, bits: int) -> Range:
        """Arb rounds a special value such as 2/3, at which a monotone function starts or ends."""

        def exact(end: Fraction, _: int) -> Range:
            value = entry.exact(end, order) if name != "ellipk" and point(end) <= entry.domain else None
            return LINE if value is None or entry.has_pole(point(end)) else point(value)

        direction = 0 if x.is_point else facts(x, order, bits)[1]
        return monotone(exact, x, bits, direction) if direction else LINE

    def values(x: Range, order: int, bits: int) -> Range:
        if name == "lambertwm1" and (x := x & (branch_point(bits) + NON_NEGATIVE)).empty:
            return EMPTY
        parts = (
            [x] if x.is_point else [x & stretch for stretch in stretches if not (x.interior & stretch).empty]
        )
        return hull(on_part(part, order, bits) for part in parts)

    function = Function(
        values,
        entry.derivative or (lambda graph, a, order: graph.function(op, a, order + 1)),
        entry.exact,
        entry.domain,
        lambda x, _: entry.has_pole(x),
        entry.image,
        gives_angle=name == "ellipk",
        trusted=True,
    )
    if name == "lambertwm1":
        return replace(function, holes=lambda x, bits: (x - branch_point(bits)).sign <= 0)
    return function
