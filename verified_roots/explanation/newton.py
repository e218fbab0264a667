"""The tables of the corrected Newton steps."""

from collections.abc import Sequence

from ..arithmetic.decimal_places import decimals_within
from ..arithmetic.decimals import Rounding
from ..arithmetic.interval import Box
from ..results.root import Root
from . import notation
from .case import Case
from .page import Page
from .steps import MOST_DIGITS, Step, Stepper, digits_proved, trace

_ONE_EQUATION = (
    "Newton's step from a point a is h = -{f}(a)/{f}'(a). Let M <= -{f}''/(2{f}') <= N on an interval that "
    "holds a and a + h, with the two derivatives taken at any two of its points. Then a root in it has",
    "a + h + M h^2  <=  root  <=  a + h + N h^2.",
    "M and N are formed anew on each enclosure, so N - M shrinks with it, and the digits about triple.",
)
_COMPLEX = (
    "Newton's step from a point a is h = -{f}(a)/{f}'(a). On a box that holds a and a + h, enclose -{f}'' "
    "and 2{f}' in rectangles, and their quotient in a rectangle K. Then a root in the box lies in",
    "a + h + K h^2.",
    "K is formed anew on each enclosure, so it shrinks with it, and the digits about triple.",
)
_TWO_EQUATIONS = (
    "Newton's step (h, k) from a point (a, b) solves the linearised equations. Intervals A to F come from "
    "bounds of the first and second derivatives on a box that holds (a, b) and (a + h, b + k). Then a "
    "solution in the box has its coordinates in",
    "a + h + A h^2 + B hk + C k^2    and    b + k + D h^2 + E hk + F k^2.",
    "A to F exist only if the Jacobian determinant keeps its sign, and then the box holds one solution at "
    "most. They are formed anew on each enclosure, so the digits about triple.",
)
_COLUMNS = (
    "The enclosure after a step is at most 10^-decimals wide, and digits counts the significant digits "
    "down to that place."
)
_RULE_WIDTH = (
    "Under rule width the Newton point left the enclosure, so the distance across the enclosure stands in "
    "for the step in the squared terms."
)


def _one_equation_table(page: Page, steps: Sequence[Step]) -> None:
    rows = []
    for count, step in enumerate(steps, 1):
        (bounds,) = step.bounds
        rows.append(
            [
                str(count),
                notation.decimal(step.start[0], 10),
                notation.decimal(step.increments[0]),
                notation.bound(bounds.lower, Rounding.DOWN, 8),
                notation.bound(bounds.upper, Rounding.UP, 8),
                notation.bound(bounds.width, Rounding.UP, 2),
                step.rule,
            ]
        )
    page.table(["step", "a", "h", "M", "N", "N - M", "rule"], rows)


def _two_coordinate_tables(page: Page, steps: Sequence[Step]) -> None:
    is_system = len(steps[0].bounds) == 6
    names = ["a", "b", "h", "k"] if is_system else ["re a", "im a", "re h", "im h"]
    rows = [
        [
            str(count),
            *(notation.decimal(a, 10) for a in step.start),
            *map(notation.decimal, step.increments),
            step.rule,
        ]
        for count, step in enumerate(steps, 1)
    ]
    page.table(["step", *names, "rule"], rows)
    for first, labels in (
        ((0, ("A", "B", "C")), (3, ("D", "E", "F"))) if is_system else ((0, ("re K", "im K")),)
    ):
        rows = [
            [str(count), *map(notation.bounds, step.bounds[first : first + 3])]
            for count, step in enumerate(steps, 1)
        ]
        page.table(["step", *labels], rows)


def _enclosure_table(page: Page, steps: Sequence[Step], root: Root, names: Sequence[str]) -> None:
    rows = []
    for count, step in enumerate(steps, 1):
        digits, width = digits_proved(step.enclosure, root), max(side.width for side in step.enclosure)
        lead = [str(count), *((str(decimals_within(width)), str(digits)) if width else ("all", "all"))]
        for name, side in zip(names, step.enclosure, strict=True):
            for line in notation.enclosure_lines(name, side):
                rows.append([*lead, line])
                lead = [""] * 3
    page.table(["step", "decimals", "digits", "enclosure"], rows, ">>><", most=60)


class NewtonAccount:
    """The steps for one case's roots, with the theorem before the first. `label` names the function."""

    def __init__(self, case: Case, label: str) -> None:
        self._case, self.label = case, label
        self._stated = False

    def trace(self, root: Root, stepper: Stepper) -> tuple[Box, list[Step]] | None:
        """The first box and the steps, or a word to the reader if there are none to show."""
        traced = trace(root, stepper, self._case.problem.domain)
        if traced is None:
            self._case.page.say(
                "Newton's steps are not shown: the bounds of the derivatives that they need were not found "
                f"on a box of up to {MOST_DIGITS} digits. The certificate proves this {self._case.noun} "
                "without them."
            )
        return traced

    def trace_and_show(self, root: Root, stepper: Stepper) -> None:
        if traced := self.trace(root, stepper):
            self.show(root, *traced)

    def _state_theorem(self) -> None:
        page, problem = self._case.page, self._case.problem
        texts = _COMPLEX if problem.complex else _TWO_EQUATIONS if len(problem.domain) == 2 else _ONE_EQUATION
        before, formula, after = (text.format(f=self.label) for text in texts)
        page.say(before)
        page.display(formula)
        page.say(f"This is rule h. {after} {_COLUMNS}")
        self._stated = True

    def show(self, root: Root, box: Box, steps: Sequence[Step]) -> None:
        """Hypothesis: there is a step, and in two coordinates the first proves that the root exists."""
        page, names = self._case.page, self._case.coordinates
        if not self._stated:
            self._state_theorem()
        origin = ""
        if len(names) == 1:
            slopes, curvatures = map(notation.bounds, steps[0].derivatives)
            origin = (
                f" The first M and N come from the bounds {slopes} of {self.label}' and {curvatures} of "
                f"{self.label}'' there."
            )
        page.say(f"The steps start from {notation.box(box)}.{origin}")
        (_one_equation_table if len(names) == 1 else _two_coordinate_tables)(page, steps)
        if any(step.rule == "width" for step in steps):
            page.say(_RULE_WIDTH)
        _enclosure_table(page, steps, root, names)
        if len(names) == 2:
            page.say(
                "The first step lands inside the starting box. By Brouwer's theorem the box then holds a "
                f"{self._case.noun}."
            )
        if (digits := digits_proved(steps[-1].enclosure, root)) is not None and digits < root.digits:
            page.say(f"The solver goes on in the same way to {root.digits:,} digits.")
