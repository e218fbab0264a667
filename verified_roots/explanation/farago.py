"""Horner's tables, and Faragó's exclusion of the rest of the domain."""

from flint import fmpq, fmpq_poly

from ..arithmetic.decimal_places import decimals_within, shortened
from ..arithmetic.decimals import Rounding
from ..arithmetic.interval import Interval, Span
from ..arithmetic.interval_sets import reflected_parts
from ..classical.exclusion import one_sided_step, two_sided_step
from ..classical.exclusion_search import approach
from ..classical.horner import X, clears_tail, descending, horner, horner_range, interval_horner
from ..classical.sturm_search import clipped
from . import notation
from .page import Page
from .real_counts import short_root_bound

SCHEME = (
    "Faragó's table is Horner's scheme on an interval [a, b] with 0 <= a: each sum is multiplied by the "
    "end that makes the product least, or greatest, and the next coefficient is added. The last sums bound "
    "the polynomial."
)
_MOST_ROWS = 12
_MOST_STEPS = 200
_TWO_SIDED_ROUNDS = 3


def show_value(page: Page, polynomial: fmpq_poly, point: fmpq) -> None:
    table = horner(polynomial, point)
    columns = descending(polynomial), table.products, table.sums
    rows = [
        [str(polynomial.degree() - k), *map(notation.number, row)]
        for k, row in enumerate(zip(*columns, strict=True))
    ]
    page.table(["power", "coefficient", "product", "sum"], rows, most=_MOST_ROWS)


def _show_table(page: Page, polynomial: fmpq_poly, interval: Interval) -> None:
    coefficients = descending(polynomial)
    columns = [
        (column, rounding)
        for upper, rounding in ((False, Rounding.DOWN), (True, Rounding.UP))
        for table in [interval_horner(polynomial, interval, upper)]
        for column in (table.products, table.sums)
    ]

    def row(k: int) -> list[str]:
        entries = (notation.bound(column[k], rounding) for column, rounding in columns)
        return [str(len(coefficients) - 1 - k), notation.number(coefficients[k]), *entries]

    header = ["power", "coefficient", "least product", "lower sum", "greatest product", "upper sum"]
    page.table_of(header, range(len(coefficients)), row, "", _MOST_ROWS)


def _show_range(page: Page, polynomial: fmpq_poly, label: str, interval: Interval) -> Interval:
    """Faragó's table on each side of 0. Returns the bounds that it gives."""
    for side, part in reflected_parts(interval):
        argument, why = ("-t", ", reflected because it needs t >= 0") if side < 0 else ("t", "")
        page.say(f"Faragó's table for {label}({argument}) with t in {notation.span(part)}{why}:")
        _show_table(page, polynomial(side * X), part)
    return horner_range(polynomial, interval)


def show_one_root(page: Page, simple: fmpq_poly, label: str, interval: Interval) -> None:
    """Hypothesis: the polynomial changes sign in the interval, and its slope is bounded away from 0 there."""
    a, b = (
        f"{label}({notation.point(end)}) = {notation.number(simple(end))}"
        for end in (interval.lower, interval.upper)
    )
    page.say(f"The signs of {a} and {b} differ, so a root lies between.")
    slopes = _show_range(page, simple.derivative(), f"{label}'", interval)
    page.say(
        f"So {label}' lies in {notation.bounds(slopes)}. It keeps its sign, and the interval holds no "
        "second root."
    )


def show_exclusion_steps(page: Page, simple: fmpq_poly, label: str, name: str, interval: Interval) -> None:
    """The three kinds of step. Hypothesis: the interval holds one root, and that is irrational."""
    side, part = next(
        (side, part)
        for side, part in reflected_parts(interval)
        if simple(side * part.lower) * simple(side * part.upper) < 0
    )
    mirrored, places = simple(side * X), decimals_within(part.width)
    steps = {
        title: one_sided_step(mirrored, part, from_right, max(places, 0))
        for title, from_right in (("from the left", side < 0), ("from the right", side > 0))
    }
    remaining: Interval | None = part
    for count in range(1, _TWO_SIDED_ROUNDS + 1):
        if remaining is not None:
            decimals = max(places, 0) + 3 * (decimals_within(remaining.width) - places) + 12
            steps[f"from both, round {count}"] = step = two_sided_step(mirrored, remaining, decimals)
            remaining = step.remaining and shortened(step.remaining).intersection(remaining)
    page.say(
        f"Faragó's table also bounds the slopes of chords. So on {notation.span(part * side)} a line through "
        f"one end point bounds {label} from one side, and two parabolas through both end points enclose it:"
    )
    page.display(
        *(
            f"{label}({name}) {relation} {notation.polynomial(curve(side * X), name)}"
            for step in list(steps.values())[:3]
            for relation, curve in ((">=", step.below), ("<=", step.above))
            if curve is not None
        )
    )
    page.say("No root lies where such a bound keeps it from 0. Each round starts from what the last left:")
    rows = [
        row
        for title, step in steps.items()
        if step.remaining is not None
        for row in zip((title, ""), notation.enclosure_lines(name, step.remaining * side, 4), strict=False)
    ]
    page.table(["step", "what is left"], rows, "<<")


def _clearing(simple: fmpq_poly, gap: Interval) -> list[list[str]]:
    rows = []
    for side, part in reflected_parts(gap):
        decimals = max(decimals_within(part.width), 0) + 12
        result = approach(simple(side * X), part, False, _MOST_STEPS, decimals, False)
        outcome = "no root"
        if result.remaining is not None:
            outcome = f"no root as far as {notation.number(result.points[-1] * side)}; the rest is open"
        steps = len(result.points) - (result.remaining is not None)
        rows.append([notation.span(part * side), str(steps), outcome])
    return rows


def show_clearing(
    page: Page, simple: fmpq_poly, domain: Span, kept: list[Interval], rational: list[fmpq]
) -> None:
    """Steps across the domain between the `kept` intervals, which are in order, and past `rational` roots."""
    whole = clipped(domain, short_root_bound(simple))
    page.heading("The rest of the domain")
    page.say(
        "From the end nearer to 0, each step goes as far as a line with a slope from Faragó's table keeps "
        f"the polynomial from 0. This is repeated up to {_MOST_STEPS} times."
    )
    if rational:
        page.say(f"First the exact roots are divided out: {', '.join(map(notation.point, rational))}.")
    for root in rational:
        simple //= X - root
    edges = [whole.lower, *(end for part in kept for end in (part.lower, part.upper)), whole.upper]
    gaps = [Interval(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b]
    if rows := [row for gap in gaps for row in _clearing(simple, gap)]:
        page.table(["part", "steps", "result"], rows, "<><")
    else:
        page.say("Here no part is left to clear.")
    for side, end, infinite in (
        (-1, whole.lower, domain.lower is None),
        (1, whole.upper, domain.upper is None),
    ):
        if infinite:
            reason = "Faragó's tail test" if clears_tail(simple(side * X), end * side) else "the root bound"
            page.say(f"Beyond {notation.point(end)} there is no root, by {reason}.")
