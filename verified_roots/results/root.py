"""One proved root."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeVar

from flint import acb, arb, fmpq

from ..arithmetic.convert import exact_ends, to_ball, to_fraction
from ..arithmetic.decimals import Rounding, rounded_text
from ..arithmetic.foreign import decimal_value
from ..arithmetic.interval import Interval
from ..arithmetic.precision import WorkingPrecision
from ..problem.build import check_digits
from ..problem.model import Problem
from ..solvers.accuracy import PATIENCE, sharpened, working_bits
from ..solvers.answer import Answer, IsolatedRoot, nothing_decided
from ..solvers.stored import StoredRoot, Twin
from . import pickling
from .immutable import PICKLE_VERSION, Immutable, check_version, on_demand
from .ranges import shared_digits
from .rounding import RoundedCoordinate, round_root

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction

    from .certificate import Certificate

T = TypeVar("T")

_FLOAT_BITS = 128


def one_or_pair(values: Iterable[T]) -> T | tuple[T, ...]:
    """The value of a single coordinate as it is; those of two as a tuple."""
    items = tuple(values)
    return items[0] if len(items) == 1 else items


def _coordinate_text(side: RoundedCoordinate) -> str:
    if side.settled:
        return side.value
    value = decimal_value(side.value)
    error = max(side.enclosure.upper - value, value - side.enclosure.lower)
    return f"{side.value} ± {rounded_text(error, 2, Rounding.UP)}"


def _nearest_float(value: fmpq) -> float:
    try:
        return int(value.p) / int(value.q)
    except OverflowError:
        raise OverflowError("the root is too large for a float: use to_mpf() or to_arb()") from None


def _settled_float(side: Interval) -> float | None:
    """The float to which all of the interval rounds, if there is one; 0 if it cannot be told from 0."""
    if side.contains(0):
        return 0.0
    nearest = _nearest_float(side.lower)
    return nearest if nearest == _nearest_float(side.upper) else None


class Root(Immutable):
    """A root with its enclosure, as `solve` returns it.

    Where a root has two coordinates (those of a system, or a real and an imaginary part), each attribute and
    conversion that is about one coordinate gives a pair.
    """

    __module__ = "verified_roots"  # pickles name the class by its public name

    _problem: Problem
    _answer: Answer
    _isolated: IsolatedRoot
    _digits: int

    def __init__(self, problem: Problem, answer: Answer, isolated: IsolatedRoot, digits: int) -> None:
        vars(self).update(_problem=problem, _answer=answer, _isolated=isolated, _digits=digits)

    @on_demand
    def _rounded(self) -> tuple[IsolatedRoot, tuple[RoundedCoordinate, ...]]:
        with WorkingPrecision():
            return round_root(self._isolated, self._digits, self._problem.inner_domain)

    @property
    def _sides(self) -> tuple[RoundedCoordinate, ...]:
        return self._rounded[1]

    @property
    def digits(self) -> int:
        """The number of significant digits of each coordinate.

        With uncertain parameters, as many of those asked for as all its values share, which may be 0.
        """
        if self._isolated.spread is None:
            return self._digits
        return min(shared_digits(side.enclosure, self._digits) for side in self._sides)

    @property
    def multiplicity(self) -> int | None:
        """The proved multiplicity, or None."""
        return self._isolated.multiplicity

    @property
    def lower(self) -> Fraction | tuple[Fraction, ...]:
        """The lower end of the enclosure, which holds this root and no other."""
        return one_or_pair(to_fraction(side.enclosure.lower) for side in self._sides)

    @property
    def upper(self) -> Fraction | tuple[Fraction, ...]:
        """The upper end of the enclosure. It equals `lower` where the root is known exactly."""
        return one_or_pair(to_fraction(side.enclosure.upper) for side in self._sides)

    @property
    def value(self) -> str | tuple[str, ...]:
        """The root as a decimal, correctly rounded to `digits` unless `str(root)` shows a ±."""
        return one_or_pair(side.value for side in self._sides)

    @property
    def overlaps_edge(self) -> bool:
        """True if the root cannot be told from the domain's edge, and so may lie just outside."""
        pairs = zip(self._problem.inner_domain, self._sides, strict=True)
        return not all(span.contains(side.enclosure) for span, side in pairs)

    @property
    def certificate(self) -> Certificate:
        """A certificate of this enclosure alone."""
        from .statement import certify

        rounded = self._rounded
        with WorkingPrecision():
            if isinstance(stored := rounded[0], StoredRoot):
                twin = stored.found_again(whole_first=True)
                return certify(twin.solved.problem, twin.solved.answer, [self._rounded_as(twin)], whole=False)
            return certify(self._problem, self._answer, [rounded], whole=False)

    def _rounded_as(self, twin: Twin) -> tuple[IsolatedRoot, tuple[RoundedCoordinate, ...]]:
        """The twin of a stored root, with the stored enclosure if the twin's proof supports that."""
        root = sharpened(twin.root, working_bits(self._digits))
        root, sides = round_root(root, self._digits, twin.solved.problem.inner_domain)
        supported = all(
            not own.enclosure.width
            if isinstance(value, fmpq)
            else own.enclosure.width and span.surrounds(own.enclosure)
            for own, value, span in zip(self._sides, root.coordinates, root.region, strict=True)
        )
        if root.spread is not None:
            supported &= all(
                own.enclosure.contains(side) for own, side in zip(self._sides, root.spread, strict=True)
            )
        return root, self._sides if supported else sides

    def refine(self, digits: int) -> Root:
        """The same root to `digits` digits, going on from what is known."""
        digits = check_digits(digits)
        with WorkingPrecision():
            return Root(self._problem, self._answer, sharpened(self._isolated, working_bits(digits)), digits)

    def _balls(self) -> list[arb]:
        balls = [value for value in self._isolated.coordinates if isinstance(value, arb)]
        if len(balls) == len(self._isolated.coordinates):
            return balls
        with WorkingPrecision(working_bits(self._digits)):
            return [
                to_ball(value) if isinstance(value, fmpq) else value for value in self._isolated.coordinates
            ]

    def _centres(self) -> list[arb]:
        """The balls, with a coordinate that cannot be told from 0 replaced by 0."""
        if self._isolated.spread is not None:
            return self._balls()
        return [ball if ball != 0 else arb(0) for ball in self._balls()]

    def _require_single_number(self, name: str, may_be_complex: bool) -> None:
        if len(self._problem.variables) > 1:
            raise TypeError(
                f"a solution of a system is a pair or more, not one {name}: use to_floats() or to_mpf()"
            )
        if not self._problem.complex or may_be_complex:
            return
        # An uncertain imaginary part may reach 0 without being about 0.
        is_off_axis = self._isolated.spread is not None and self._sides[1].value != "0"
        if is_off_axis or self._isolated.coordinates[1] != fmpq(0):
            raise TypeError("this root is not real: use complex(root) or to_mpc()")

    def to_arb(self) -> arb | tuple[arb, ...]:
        """A ball that contains the root, at full accuracy."""
        return one_or_pair(self._balls())

    def to_acb(self) -> acb:
        """A complex ball that contains the root of one equation, at full accuracy."""
        self._require_single_number("acb", may_be_complex=True)
        return acb(*self._balls())

    def to_mpf(self) -> Any:
        """An `mpmath.mpf` with all the digits, whatever mpmath's precision is."""
        from ..arithmetic.to_mpmath import nearest_mpf

        return one_or_pair(nearest_mpf(ball, working_bits(self._digits)) for ball in self._centres())

    def to_mpc(self) -> Any:
        """An `mpmath.mpc` with all the digits, for the root of one equation."""
        from ..arithmetic.to_mpmath import nearest_mpc

        self._require_single_number("mpc", may_be_complex=True)
        real, imaginary, *_ = *self._centres(), arb(0)
        return nearest_mpc(real, imaginary, working_bits(self._digits))

    def to_iv(self) -> Any:
        """An `mpmath.iv.mpf` that contains the root."""
        from ..arithmetic.to_mpmath import enclosing_iv

        with WorkingPrecision():
            return one_or_pair(enclosing_iv(ball, working_bits(self._digits)) for ball in self._balls())

    def to_decimal(self) -> Decimal | tuple[Decimal, ...]:
        """`value` as a Decimal, whatever the decimal context is."""
        from decimal import Decimal

        return one_or_pair(Decimal(side.value) for side in self._sides)

    def to_floats(self) -> tuple[float, ...]:
        """The nearest float to each coordinate, however few digits were asked for.

        With uncertain parameters, that to the middle of its range.
        """
        return self._floats

    @on_demand
    def _floats(self) -> tuple[float, ...]:
        with WorkingPrecision():
            root, bits = self._isolated, _FLOAT_BITS
            while True:
                root = sharpened(root, bits)
                if root.spread:
                    return tuple(_nearest_float(side.midpoint) for side in root.spread)
                ends = [*map(exact_ends, root.coordinates)]
                floats = [*map(_settled_float, ends)]
                # Only a rational number can lie halfway between two floats.
                if None not in floats or (bits > PATIENCE and not root.balls_are_irrational):
                    pairs = zip(floats, ends, strict=True)
                    return tuple(_nearest_float(side.midpoint) if f is None else f for f, side in pairs)
                bits *= 3

    def __float__(self) -> float:
        self._require_single_number("float", may_be_complex=False)
        return self.to_floats()[0]

    def __complex__(self) -> complex:
        self._require_single_number("complex number", may_be_complex=True)
        return complex(*self.to_floats())

    def __str__(self) -> str:
        texts = [_coordinate_text(side) for side in self._sides]
        if not self._problem.complex:
            return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"
        real, imaginary = (f"({text})" if "±" in text else text for text in texts)
        if imaginary == "0":
            return real
        if real == "0":
            return f"{imaginary}i"
        return f"{real} - {imaginary[1:]}i" if imaginary.startswith("-") else f"{real} + {imaginary}i"

    def __repr__(self) -> str:
        shown = self if self._digits <= 30 else self.refine(30)
        return f"<Root {shown}, multiplicity {self.multiplicity}, {self.digits} digits>"

    def __getstate__(self) -> pickling.State:
        with WorkingPrecision():
            root = self._isolated
            state = {
                "version": PICKLE_VERSION,
                "problem": pickling.stored_problem(self._problem),
                "finished": root.origin.finished
                if isinstance(root, StoredRoot)
                else not self._answer.undecided,
                "digits": self._digits,
                **pickling.stored_root(root),
                "enclosure": [*map(pickling.stored_side, self._sides)],
            }
        if working_bits(self._digits) < _FLOAT_BITS:
            # The balls do not settle the floats, and a loaded root would be solved again for them.
            with suppress(OverflowError):
                state["floats"] = self._floats
        return state

    def __setstate__(self, state: pickling.State) -> None:
        check_version(state)
        # Nothing is rounded here, so no precision is needed and no other thread is waited for.
        origin = pickling.restored_origin(state["problem"], state["finished"])
        root = pickling.restored_root(state, origin)
        unused = nothing_decided(origin.problem.domain, "the proof was not stored")
        Root.__init__(self, origin.problem, unused, root, state["digits"])
        if state["enclosure"]:
            vars(self)["_rounded"] = root, tuple(map(pickling.restored_side, state["enclosure"]))
        if "floats" in state:
            vars(self)["_floats"] = state["floats"]

    def _identity(self) -> tuple[object, ...]:
        ends = tuple((side.lower, side.upper) for side in self._sides)
        return self._problem.equations, self._problem.parameters, ends, self.multiplicity, self._digits

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Root) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())
