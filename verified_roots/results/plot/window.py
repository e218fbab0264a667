"""The part of each axis that is shown, in units that floats can hold."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq

from ...arithmetic.convert import exact_text, to_fraction
from ...arithmetic.decimal_places import place_value
from ...arithmetic.decimals import leading_exponent
from ...arithmetic.interval import Interval, Span
from ..report.numbers import shortened

PLAIN_EXPONENTS = range(-5, 7)
_SPECK = 20  # times the width of the marks
_FAR = 10**6  # times the width of the window


def scaled_label(name: str, exponent: int) -> str:
    return f"{name} / 1e{exponent}" if exponent else name


@dataclass(frozen=True)
class Axis:
    """The number t is drawn at (t - origin) / 10^exponent."""

    shown: Interval
    origin: fmpq
    exponent: int

    @staticmethod
    def showing(shown: Interval) -> "Axis":
        size = leading_exponent(shown.width)
        origin = fmpq(0)
        if abs(shown.midpoint) > _FAR * shown.width:
            unit = place_value(-size - 1)
            origin = (shown.midpoint / unit + fmpq(1, 2)).floor() * unit
        return Axis(shown, origin, 0 if size in PLAIN_EXPONENTS else size)

    def place(self, value: fmpq) -> float:
        return float(to_fraction((value - self.origin) * place_value(self.exponent)))

    def visible(self, span: Span) -> tuple[float, float]:
        """Where a span is drawn. An end that is out of sight is drawn just beyond the frame."""
        low, high = self.shown.lower - self.shown.width, self.shown.upper + self.shown.width
        return (
            self.place(low if span.lower is None else min(max(span.lower, low), high)),
            self.place(high if span.upper is None else min(max(span.upper, low), high)),
        )

    @property
    def limits(self) -> tuple[float, float]:
        return self.place(self.shown.lower), self.place(self.shown.upper)

    def grid(self, steps: int) -> list[fmpq]:
        return [self.shown.lower + self.shown.width * k / steps for k in range(steps + 1)]

    def label(self, name: str) -> str:
        if self.origin:
            name = f"{name} {'−' if self.origin > 0 else '+'} {shortened(exact_text(abs(self.origin)), 60)}"
            name = f"({name})" if self.exponent else name
        return scaled_label(name, self.exponent)


def window(domain: Span, marks: Sequence[fmpq]) -> Interval:
    """The domain's finite ends and the marks, with a margin that is wide where the domain goes on."""
    points = [*marks, *(end for end in (domain.lower, domain.upper) if end is not None)] or [fmpq(0)]
    low, high = min(points), max(points)
    size = high - low or 4 * abs(low) or fmpq(20)
    # Unequal margins keep a grid off the round numbers, at which kinks and poles like to lie.
    below = size / (fmpq(41, 10) if domain.lower is None else 53)
    above = size / (fmpq(43, 11) if domain.upper is None else 47)
    return Interval(low - below, high + above)


def close_window(domain: Span, marks: Sequence[fmpq]) -> Interval:
    """As `window`, but around the marks alone if they would be a speck in the domain."""
    whole, close = window(domain, marks), window(Span(), marks)
    return close if len(set(marks)) > 1 and _SPECK * close.width < whole.width else whole
