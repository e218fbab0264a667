"""The problem as it was understood, and the answer."""

from ..arithmetic.convert import to_fmpq
from ..arithmetic.interval import Span
from ..results.solution_data import Undecided
from ..wording import counted_or_no
from . import notation
from .case import Case, value_text
from .page import abridged

_MOST_ROOTS = 12


def show_problem(case: Case) -> None:
    page, problem = case.page, case.problem
    page.heading("Problem")
    unknowns = ", ".join(problem.variables)
    pairs = zip("fg", problem.equations, strict=False)
    page.display(*(f"{name}({unknowns}) = {abridged(equation.text, 270)} = 0" for name, equation in pairs))
    sides = zip(case.coordinates, problem.domain, strict=True)
    text = "The domain is " + " and ".join(f"{name} in {notation.span(span)}" for name, span in sides) + "."
    if all(span == Span() for span in problem.domain):
        text = f"The domain is the whole {'line' if len(problem.domain) == 1 else 'plane'}."
    if problem.domain != problem.inner_domain:
        text += " Its irrational ends are rounded outward, and the tables are about the rounded domain."
    if problem.near is not None:
        guess = ", ".join(map(notation.number, problem.near))
        text += f" Only the {case.noun} near {f'({guess})' if len(problem.near) > 1 else guess} is asked for."
    page.say(
        f"{text} Below, {case.noun}s are rounded to the nearest and bounds outward, "
        "and ~ marks any other rounded number."
    )


def _headline(case: Case) -> str:
    solution = case.solution
    kind = "distinct " * (len(solution) > 1) + ("complex" if case.problem.complex else "real")
    found = counted_or_no(len(solution), f"{kind} {case.noun}")
    if solution.undecided and not solution:
        return f"Incomplete: no {kind} {case.noun} is proved; there is none outside the undecided regions."
    if solution.undecided:
        return f"Proved: {found}. Any other lies in an undecided region."
    if not solution.complete:
        return f"Proved: {found}. Nothing is claimed about others."
    if any(root.overlaps_edge for root in solution):
        return f"Proved: {found}, and the domain holds no other."
    return f"The domain holds {'exactly ' * bool(solution)}{found}."


def _region_text(region: Undecided) -> str:
    lower, upper = (
        [
            None if isinstance(end, float) else to_fmpq(end)
            for end in (corner if isinstance(corner, tuple) else (corner,))
        ]
        for corner in (region.lower, region.upper)
    )
    return notation.box(map(Span, lower, upper))


def show_answer(case: Case) -> None:
    page, solution = case.page, case.solution
    page.heading("Answer")
    page.say(_headline(case))
    values = [value_text(root, 60 // len(case.coordinates)) for root in solution]

    def row(place: int) -> list[str]:
        return [str(place + 1), values[place], str(solution[place].multiplicity or "unknown")]

    if solution:
        page.table_of([case.noun, "value", "multiplicity"], range(len(solution)), row, "><>", _MOST_ROOTS)
    if len(set(values)) < len(solution):
        page.say("Some differ only beyond the digits shown.")
    if on_edge := [str(place) for place, root in enumerate(solution, 1) if root.overlaps_edge]:
        page.say(
            f"Not told from the domain's edge, and perhaps just outside: {case.noun} {', '.join(on_edge)}."
        )
    for region in solution.undecided[:4]:
        page.say(f"Undecided: {_region_text(region)}: {region.reason}.")
    if len(solution.undecided) > 4:
        page.say(f"In all, {len(solution.undecided)} regions are undecided.")
