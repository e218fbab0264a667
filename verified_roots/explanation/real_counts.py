"""How many real roots a polynomial has, and where: the sections that count."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from flint import arb, ctx, fmpq, fmpq_poly

from ..arithmetic.convert import exact_ends
from ..arithmetic.decimal_places import decimals_within, place_value
from ..arithmetic.decimals import Rounding, decimal_value, round_significant
from ..arithmetic.interval import Interval, Span
from ..bounds.descartes import descartes_bound, sign_changes
from ..classical.euclid import multiplicity_formula, repeated_part, square_free_part
from ..classical.fourier import descartes_bounds, fourier_sequence, rolle_bound
from ..classical.root_bound import root_bound
from ..classical.signs import Point, ends, sign, signs_at
from ..classical.sturm import SturmChain
from ..classical.sturm_search import clipped, isolate_roots, keep_sign_change
from ..solvers.budget import Budget
from ..solvers.real.isolation import isolate
from ..wording import counted_or_no
from . import notation
from .page import Page, abridged

_MOST_COLUMNS = 11
_ROUNDS = 4


def _simplest_between(lower: fmpq, upper: fmpq) -> fmpq:
    """A decimal with few digits, strictly between the two."""
    if lower < 0 < upper:
        return fmpq(0)
    places = decimals_within(upper - lower) - 1
    while True:
        unit = place_value(places)
        candidate = ((lower + upper) / (2 * unit) + fmpq(1, 2)).floor() * unit
        if lower < candidate < upper:
            return candidate
        places += 1


def short_root_bound(polynomial: fmpq_poly) -> fmpq:
    """A whole number with few significant digits, above the modulus of every root."""
    return decimal_value(*round_significant(root_bound(polynomial, 0).bound, 3, Rounding.UP))


def _possible(changes: int) -> str:
    """What so many sign changes leave open."""
    if changes > 3:
        return f"{changes} or less by an even number"
    return " or ".join(map(str, range(changes, -1, -2)))


def _tenths(simple: fmpq_poly, piece: Interval) -> Iterator[Interval]:
    """The piece, and what is kept of it as one decimal place after another is cut."""
    yield piece
    first = decimals_within(piece.width) + 1 if piece.width else 0
    for places in range(first, first + _ROUNDS):
        if piece.width:
            unit = place_value(places)
            ticks = range((piece.lower / unit).floor() + 1, (piece.upper / unit).ceil())
            piece = keep_sign_change(simple, piece, (tick * unit for tick in ticks))
            yield piece


class RealCounts:
    """The sections for a polynomial of degree 1 or more. The enclosures only suggest where to cut."""

    def __init__(self, page: Page, f: fmpq_poly, name: str, domain: Span, roots: Sequence[Interval]) -> None:
        self._page, self._f, self._name, self._domain = page, f, name, domain
        lower, upper = ends(domain)
        cuts = (_simplest_between(one.upper, other.lower) for one, other in pairwise(roots))
        self._points: list[Point] = [
            lower,
            *(cut for cut in cuts if domain.surrounds(Interval.of(cut))),
            upper,
        ]

    def _text(self, polynomial: fmpq_poly) -> str:
        return notation.polynomial(polynomial, self._name, longest=70)

    def multiplicity(self) -> None:
        page, repeated = self._page, repeated_part(self._f)
        page.heading("Multiple roots")
        if not repeated.degree():
            page.say("Euclid's algorithm gives gcd(f, f') = 1, so every root is simple.")
            return
        above, below = multiplicity_formula(self._f)
        page.say(
            "The multiple roots of f are the roots of T = gcd(f, f'). The quotient f/T has every root "
            "once, and the multiplicity of a root is the value of f'/T over (f/T)' there."
        )
        parts = {"T     ": repeated, "f/T   ": self._f // repeated, "f'/T  ": above, "(f/T)'": below}
        page.display(*(f"{label} = {self._text(part)}" for label, part in parts.items()))
        page.say("Repeating this sorts the roots by their multiplicity:")
        factors = self._f.factor_squarefree()[1]
        page.table(
            ["multiplicity", "the roots of"], [[str(k), self._text(part)] for part, k in factors], "><"
        )

    def _sign_table(self, labels: list[str], rows: list[tuple[str, tuple[int, ...]]], last: str) -> None:
        """`last` heads the drop in sign changes from the row before."""
        changes = [sign_changes(signs) for _, signs in rows]
        drops = ["", *(str(before - after) for before, after in pairwise(changes))]
        narrow = len(labels) <= _MOST_COLUMNS
        lines = [
            [
                label,
                *(notation.signs(signs) if narrow else ["".join(notation.signs(signs))]),
                str(count),
                drop,
            ]
            for (label, signs), count, drop in zip(rows, changes, drops, strict=True)
        ]
        columns = labels if narrow else [f"signs of {labels[0]} to {labels[-1]}"]
        self._page.table([self._name, *columns, "changes", last], lines, most=24)

    def descartes(self) -> None:
        page, (negative, positive) = self._page, descartes_bounds(self._f)
        page.heading("Descartes' rule of signs")
        page.say(
            f"The coefficients of f({self._name}) have "
            f"{counted_or_no(positive, 'sign change')}, and those of "
            f"f(-{self._name}) have {negative or 'none'}. With multiplicity, the number of positive roots is "
            f"{_possible(positive)}, and that of negative roots is {_possible(negative)}."
        )
        simple = square_free_part(self._f).numer()
        found = isolate([simple], self._domain, Budget())
        pieces = [piece for piece in found.pieces if piece.lower is None or piece.lower != piece.upper]
        page.say(
            "A substitution carries the rule to any open interval. The solver applies it to f without its "
            "repeated factors, and cuts the line into pieces until it has found as many roots in each as "
            "there are sign changes. Then there are no more."
        )

        def row(piece: Span) -> list[str]:
            inside = sum(
                piece.surrounds(root.bracket()) for root in found.roots if piece.overlaps(root.region[0])
            )
            return [*map(notation.point, ends(piece)), str(descartes_bound(simple, piece)), str(inside)]

        page.table_of(["from", "to", "sign changes", "roots found"], pieces, row, "", 16)
        cuts = {end for piece in found.pieces for end in (piece.lower, piece.upper) if end is not None}
        if on_cuts := sorted(cut for cut in cuts if not simple(cut)):
            listed = abridged(", ".join(map(notation.point, on_cuts)), 250)
            page.say(f"These cut points are roots themselves: {listed}.")
        if self._domain != Span():
            page.say(
                "The pieces cover the domain. Roots that they hold outside it are left out of the answer."
            )

    def fourier(self) -> None:
        sequence = fourier_sequence(self._f)
        self._page.heading("Fourier's rule")
        self._page.say(
            "Count the sign changes among f and its derivatives, zeros skipped. From a to b they drop by the "
            "number of roots in (a, b], with multiplicity, plus an even number. So a drop of 0 or 1 is "
            "exact, and a larger one is only a bound."
        )
        labels = [notation.derivative("f", order) for order in range(len(sequence))]
        self._sign_table(labels, [(notation.point(x), signs_at(sequence, x)) for x in self._points], "drop")

    def rolle(self) -> None:
        self._page.heading("Rolle's theorem")
        self._page.say(
            "Between two roots of a polynomial lies one of its derivative. So in the domain each has at "
            "most one distinct root more than its derivative has strictly inside. The exact counts are "
            "Sturm's."
        )
        rows = [
            [
                notation.derivative("f", order),
                self._text(p),
                str(rolle_bound(p, self._domain)),
                str(SturmChain(p).count(self._domain)),
            ]
            for order, p in enumerate(fourier_sequence(self._f)[:4])
        ]
        self._page.table(["function", "polynomial", "at most", "exactly"], rows, "<<")

    def sturm(self) -> None:
        page, chain = self._page, SturmChain(self._f)
        page.heading("Sturm's theorem")
        start = (
            "f and f'"
            if chain.members[0].degree() == self._f.degree()
            else "f/T and f'/T, where T = gcd(f, f')"
        )
        page.say(
            f"The chain starts with {start}. Each further member is minus the remainder of the two before "
            "it, scaled by a positive number."
        )
        labels = [f"f{k}" for k in range(1, len(chain.members) + 1)]
        most = 8 if len(labels) <= _MOST_COLUMNS else 3
        members = [notation.polynomial(member, self._name, most, 78) for member in chain.members]
        page.table(["member", "polynomial"], list(zip(labels, members, strict=True)), "<<", most=12)
        page.say("Its sign changes, zeros skipped, drop by exactly 1 on reaching each distinct root.")
        rows = [(notation.point(x), signs_at(chain.members, x)) for x in self._points]
        self._sign_table(labels, rows, "roots since the row above")
        count = chain.count(self._domain)
        on_end = " The lower end is itself a root, which adds 1." * chain.is_root(self._points[0])
        page.say(
            f"{on_end} So the domain holds "
            f"{counted_or_no(count, 'distinct ' * (count > 0) + 'root')}.".lstrip()
        )

    def subdivision(self) -> None:
        page, simple = self._page, square_free_part(self._f)
        whole = clipped(self._domain, short_root_bound(self._f))
        page.heading("Subdivision")
        page.say(
            f"It is enough to search {notation.span(whole)}, by the domain and the root bound. Halve it, "
            "drop each piece in which Sturm's theorem counts no root, and stop where it counts one: that is "
            "round 0. Each further round cuts at the next decimal place, and keeps the part on which "
            "p = f/gcd(f, f') changes sign."
        )
        rows = []
        for number, piece in enumerate(isolate_roots(self._f, Span(whole.lower, whole.upper), 2), 1):
            for round_, kept in enumerate(_tenths(simple, piece)):
                values = (simple(end) for end in (kept.lower, kept.upper))
                signs = " ".join(notation.signs(map(sign, values)))
                rows.append([str(number) * (not round_), str(round_), notation.span(kept), signs])
        if rows:
            page.table(["root", "round", "piece", "p at the ends"], rows, ">><")
        else:
            page.say("No piece is left.")

    def section(self, method: str) -> Callable[[], None]:
        return {
            "bound": lambda: show_root_bound(self._page, self._f),
            "multiplicity": self.multiplicity,
            "descartes": self.descartes,
            "fourier": self.fourier,
            "rolle": self.rolle,
            "sturm": self.sturm,
            "subdivision": self.subdivision,
        }[method]


def show_root_bound(page: Page, polynomial: fmpq_poly) -> None:
    """Hypothesis: the degree is 1 or more."""
    degree, result = polynomial.degree(), root_bound(polynomial, 2)
    page.heading("Root bound")
    page.say(
        f"Let c0 to c{degree} be the coefficients, highest degree first, and R the largest k-th root of "
        f"{degree}|ck/c0|. For a modulus above R each of the {degree} lower terms is less than 1/{degree} of "
        "the leading one, so they cannot cancel it."
    )

    def row(k: int) -> list[str]:
        radicand = result.radicands[k - 1]
        ctx.prec = 64
        root = exact_ends(arb(radicand).root(k))
        whole = (root.midpoint + fmpq(1, 2)).floor()
        values = polynomial[degree - k], radicand, whole if whole**k == radicand else root
        return [str(k), *map(notation.number, values)]

    if orders := [k for k, radicand in enumerate(result.radicands, 1) if radicand]:
        page.table_of(["k", "ck", f"{degree}|ck/c0|", "k-th root"], orders, row, "", 12)
    found = result.enclosure
    size = f"lies in {notation.bounds(found)}" if found.width else f"= {notation.number(found.lower)}"
    above = notation.point(short_root_bound(polynomial))
    page.say(f"So R {size}, and every root, real or complex, has a modulus below {above}.")
