"""A solved problem, with the page on which it is explained."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from flint import fmpq

from ..arithmetic.convert import to_fmpq
from ..checker.core import reader
from ..errors import InputError
from ..problem.model import Problem
from ..results.root import Root
from ..results.solution import Solution
from ..wording import counted_or_no
from . import notation
from .page import Page
from .steps import enclosure_of

EXPANDED = "Multiplied out and scaled to whole coefficients,"
_MOST_OF_A_KIND = 3


def witness_number(value: reader.Value) -> fmpq:
    return to_fmpq(value.number())


def is_exact(root: Root) -> bool:
    return not any(side.width for side in enclosure_of(root))


def value_text(root: Root, most_digits: int) -> str:
    """Short fractions as they are; anything else correctly rounded."""
    sides = enclosure_of(root)
    if len(sides) == 1 and is_exact(root) and sides[0].lower.height_bits() < 40:
        return notation.point(sides[0].lower)
    return str(root.refine(min(root.digits, most_digits)))


@dataclass
class Case:
    page: Page
    problem: Problem
    solution: Solution
    method: str | None

    @property
    def coordinates(self) -> tuple[str, ...]:
        name = self.problem.variables[0]
        return (f"re {name}", f"im {name}") if self.problem.complex else self.problem.variables

    @property
    def noun(self) -> str:
        return "solution" if len(self.problem.equations) > 1 else "root"

    @cached_property
    def proof(self) -> reader.Value:
        """The witnesses in the solution's certificate."""
        return reader.load(self.solution.certificate.to_json().encode())["proof"]

    def require_method(self, offered: Sequence[str], kind: str) -> None:
        if self.method is not None and self.method not in offered:
            raise InputError(
                f"the method {self.method} does not apply to {kind}: choose from {', '.join(offered)}"
            )

    def rename_f(self, how: str, text: str) -> None:
        """Say which polynomial the tables are about, unless it is the equation as it stands."""
        if text != self.problem.equations[0].text:
            self.page.heading("The polynomial")
            self.page.say(f"{how} the equation has the roots of this polynomial, which is f from here on:")
            self.page.display(f"f({self.problem.variables[0]}) = {text}")

    def wants(self, method: str) -> bool:
        return self.method in (None, method)

    def worked_roots(self) -> Iterator[tuple[int, Root]]:
        """The first few roots of each kind with their places, each once its heading is written."""
        left, shown = dict.fromkeys((True, False), _MOST_OF_A_KIND), 0
        for place, root in enumerate(self.solution):
            if left[exact := is_exact(root)]:
                left[exact], shown = left[exact] - 1, shown + 1
                self.page.heading(f"{self.noun.capitalize()} {place + 1}: {value_text(root, 12)}")
                yield place, root
        if rest := len(self.solution) - shown:
            self.page.heading(f"Other {self.noun}s")
            self.page.say(
                f"The proof of the remaining {self.noun if rest == 1 else counted_or_no(rest, self.noun)} is "
                "left out. To see one worked, give a narrow domain around it."
            )
        elif not shown and self.method == "newton":
            self.page.say(f"There is no {self.noun} for Newton's method to narrow.")
