"""What a report says, whatever its layout."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from ...arithmetic.convert import exact_text, to_fmpq
from ...limits import MAX_DIGITS
from ...problem.model import Problem
from ...wording import counted
from ..ranges import shared_digits
from ..root import Root
from ..solution_data import SolutionData
from .numbers import as_tuple, domain_text, grouped, interval_text, region_text, shortened

_LONGEST_EQUATION = 2000
_MOST_NAMES = 6


@dataclass(frozen=True)
class Row:
    """One root: a value for each unknown, and what else is known of it."""

    values: tuple[str, ...]
    #: For each value, what is known of it alone. Up to two unknowns, that is among the `notes`.
    value_notes: tuple[str, ...]
    multiplicity: int | None
    notes: tuple[str, ...]
    digits: int


def coordinate_names(problem: Problem) -> tuple[str, ...]:
    names = problem.variables
    return (f"Re {names[0]}", f"Im {names[0]}") if problem.complex else names


def _names_text(names: Sequence[str]) -> str:
    """A long run of unknowns is given by its ends."""
    if len(names) > _MOST_NAMES:
        return f"{names[0]}, {names[1]}, ..., {names[-1]}"
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def _box_text(names: Sequence[str], sides: Sequence[str]) -> str:
    """Among three or more unknowns, neighbours with the same interval share it."""
    if len(names) < 3:
        return ", ".join(f"{name} in {side}" for name, side in zip(names, sides, strict=True))
    runs = groupby(zip(names, sides, strict=True), key=lambda pair: pair[1])
    return "; ".join(f"{_names_text([name for name, _ in run])} in {side}" for side, run in runs)


def _parameters_text(problem: Problem) -> str:
    shown = problem.parameters[:_MOST_NAMES]
    texts = [f"{name} in {interval_text(interval, inward=True)}" for name, interval in shown]
    more = len(problem.parameters) - len(texts)
    return ", ".join(texts) + f", and {counted(more, 'more parameter')}" * bool(more)


def problem_lines(problem: Problem) -> list[str]:
    """The equations and the domain, as they were understood."""
    lines = [f"{shortened(equation.text, _LONGEST_EQUATION)} = 0" for equation in problem.equations]
    if problem.values:
        lines.append(f"with {', '.join(f'{name} = {value}' for name, value in problem.values)}")
    if problem.parameters:
        lines.append(f"for every {_parameters_text(problem)}")
    if not problem.domain_given:
        return [*lines, f"for {'complex' if problem.complex else 'real'} {_names_text(problem.variables)}"]
    sides = list(map(domain_text, problem.domain, problem.inner_domain))
    return [*lines, f"for {_box_text(coordinate_names(problem), sides)}"]


def told_apart(roots: Sequence[Root]) -> list[Root]:
    """The roots, with more digits for those that round to the same decimals."""
    shown = list(roots)
    unclear = [index for index, root in enumerate(shown) if root._isolated.spread is None]
    while unclear:
        alike = defaultdict(list)
        for index in unclear:
            alike[shown[index].to_decimal()].append(index)
        unclear = [i for group in alike.values() if len(group) > 1 for i in group]
        unclear = [index for index in unclear if shown[index].digits < MAX_DIGITS]
        for index in unclear:
            digits = shown[index].digits
            shown[index] = shown[index].refine(min(digits + max(5, digits // 4), MAX_DIGITS))
    return shown


def _exactness(problem: Problem, root: Root) -> tuple[list[str], tuple[str, ...]]:
    """The notes on the root, and those on each unknown's value."""
    ends = zip(as_tuple(root.lower), as_tuple(root.upper), strict=True)
    exact = tuple(exact_text(to_fmpq(lower)) if lower == upper else None for lower, upper in ends)
    values, blank = as_tuple(root.value), ("",) * len(problem.variables)
    if exact == values:
        return ["exact"], blank
    if len(exact) == 1:
        return [f"exactly {text}" for text in exact if text], blank
    if len(exact) > 2:
        pairs = zip(exact, values, strict=True)
        return [], tuple(
            "exact" if text == value else f"exactly {text}" if text else "" for text, value in pairs
        )
    return [
        f"{name} is exactly {text}"
        for name, text in zip(coordinate_names(problem), exact, strict=True)
        if text and not (problem.complex and text == "0")
    ], blank


def _with_ranges(
    problem: Problem, root: Root, notes: list[str], value_notes: tuple[str, ...]
) -> tuple[list[str], tuple[str, ...]]:
    """The notes, with the enclosure of each unknown that has fewer digits than were asked for."""
    sides = [side.enclosure for side in root._sides]
    ranges = [
        f"in {interval_text(side)}" * (shared_digits(side, problem.digits) < problem.digits) for side in sides
    ]
    if len(sides) == len(problem.variables) > 1:
        return notes, tuple(text or note for text, note in zip(ranges, value_notes, strict=True))
    names = coordinate_names(problem) if len(sides) > 1 else ("",)
    return notes + [
        f"{name} {text}".lstrip() for name, text in zip(names, ranges, strict=True) if text
    ], value_notes


def rows(problem: Problem, roots: Sequence[Root]) -> list[Row]:
    found = []
    for root, shown in zip(roots, told_apart(roots), strict=True):
        notes, value_notes = _exactness(problem, shown)
        if problem.parameters:
            notes, value_notes = _with_ranges(problem, root, notes, value_notes)
        elif root.digits < problem.digits and root.lower != root.upper:
            notes.append(f"only {counted(root.digits, 'digit')}")
        if shown.digits > root.digits and shown.lower != shown.upper:
            notes.append(f"{counted(shown.digits, 'digit')}, to tell it from a neighbour")
        if root.overlaps_edge:
            notes.append("overlaps the domain's edge")
        texts = str(shown)[1:-1].split(", ") if len(problem.variables) > 1 else [str(shown)]
        found.append(
            Row(tuple(map(grouped, texts)), value_notes, root.multiplicity, tuple(notes), shown.digits)
        )
    return found


def undecided_lines(problem: Problem, solution: SolutionData) -> list[str]:
    lines = []
    for region in solution.undecided:
        ends = zip(as_tuple(region.lower), as_tuple(region.upper), strict=True)
        sides = [region_text(lower, upper, bool(region.count)) for lower, upper in ends]
        lines.append(f"{_box_text(coordinate_names(problem), sides)}: {region.reason}")
        if region.count:
            where = "it" if problem.complex else "the disc on this diameter"
            lines[-1] += f"; {where} holds exactly {counted(region.count, 'complex zero')}, with multiplicity"
    return lines


def lacks_digits(solution: SolutionData) -> bool:
    """Whether time ran out before some root had its digits."""
    return any(root._digits < solution.digits and root.lower != root.upper for root in solution)


def headline(problem: Problem, solution: SolutionData) -> str:
    """What is proved about the number of roots."""
    text = _count_text(problem, solution)
    return text.replace(": ", ": for every value of the parameters, ", 1) if problem.parameters else text


def _count_text(problem: Problem, solution: SolutionData) -> str:
    noun = (
        f"{'complex' if problem.complex else 'real'} {'solution' if len(problem.variables) > 1 else 'root'}"
    )
    roots = counted(len(solution), noun if len(solution) == 1 else f"distinct {noun}")
    if solution.undecided and not solution:
        return (
            f"Incomplete: there is no {noun} outside the undecided regions."
            if problem.parameters
            else f"Incomplete: no {noun} is proved; there is none outside the undecided regions."
        )
    if solution.undecided:
        return f"Incomplete: {roots} proved; any other lies in an undecided region."
    if not solution.complete:
        return f"Proved: {roots}, found from the guess. Nothing is claimed about others."
    where = " in the domain" * problem.domain_given
    if not solution:
        return f"Proved: there is no {noun}{where}."
    if any(root.overlaps_edge for root in solution):
        return f"Proved: {roots}, and no other{where}."
    return f"Proved: there {'is' if len(solution) == 1 else 'are'} exactly {roots}{where}."


def conclusion(problem: Problem, solution: SolutionData, shown: Sequence[Row]) -> list[str]:
    lines = [headline(problem, solution)]
    if any(root.overlaps_edge for root in solution):
        lines.append(
            "A root that overlaps the domain's edge cannot be told from it, and may lie just outside."
        )
    if lacks_digits(solution):
        lines.append(f"The time limit was reached before every root had {counted(problem.digits, 'digit')}.")
    if problem.parameters:
        lines += ["Digits shown without ± are correctly rounded for all those values."] * bool(shown)
    elif len(shown) < len(solution) or any(row.notes[:1] != ("exact",) for row in shown):
        digits = f" to {counted(problem.digits, 'significant digit')}"
        if any(row.digits != problem.digits for row in shown):
            digits = ""
        unsettled = any("±" in value for row in shown for value in row.values)
        which = " shown" * (len(shown) < len(solution)) + " without ±" * unsettled
        lines.append(f"Values{which} are correctly rounded{digits}.")
    return lines
