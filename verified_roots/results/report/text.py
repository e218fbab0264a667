"""A solution as text for a terminal."""

from ...problem.model import Problem
from ...wording import counted
from ..solution_data import SolutionData
from .content import Row, conclusion, problem_lines, rows, undecided_lines
from .numbers import shortened
from .undefined import undefined_lines

_GROUPS_IN_A_LINE = 10
_LONGEST_VALUE = 84  # a complex root of 30 digits fits
_WIDTH = 100
_MOST_EQUATIONS = 3  # in a summary


def _value_lines(value: str) -> list[str]:
    """Fifty decimals to a line, with the groups in columns. An imaginary part begins a line."""
    if len(value) <= _LONGEST_VALUE:
        return [value]
    lines = []
    for part in value.replace(" + ", "\n+_").replace(" - ", "\n-_").replace(" ± ", "_±_").split("\n"):
        groups = part.split(" ")
        indent = " " * (groups[0].find(".") + 1)
        for start in range(0, len(groups), _GROUPS_IN_A_LINE):
            line = " ".join(groups[start : start + _GROUPS_IN_A_LINE])
            lines.append(indent * bool(start) + line.replace("_", " "))
    return lines


def _row_lines(label: str, variables: tuple[str, ...], row: Row) -> list[str]:
    lines: list[str] = []
    width = max(map(len, variables)) if len(variables) > 2 else 0
    for name, value, note in zip(variables, row.values, row.value_notes, strict=True):
        first, *rest = _value_lines(value)
        start = f"{' ' * len(label) if lines else label}{name:<{width}} = "
        lines += [start + first, *(" " * len(start) + line for line in rest)]
        if note:
            lines[-1] += f"  ({note})"
    notes = list(row.notes)
    if row.multiplicity != 1:
        notes.insert(0, f"multiplicity {row.multiplicity or 'not proved'}")
    if notes:
        remark = f"({'; '.join(notes)})"
        if len(lines) == 1 and len(lines[0]) + len(remark) + 2 <= _WIDTH:
            return [f"{lines[0]}  {remark}"]
        lines.append(" " * len(label) + remark)
    return lines


def solution_text(problem: Problem, solution: SolutionData) -> str:
    shown = rows(problem, solution)
    width = len(str(len(shown))) + 2
    roots = [
        line
        for number, row in enumerate(shown, 1)
        for line in _row_lines(f"{number:>{width}}  ", problem.variables, row)
    ]
    undecided = [f"Undecided: {line}" for line in undecided_lines(problem, solution)]
    undefined = undefined_lines(problem, solution)
    blocks = problem_lines(problem), roots, undecided, undefined, conclusion(problem, solution, shown)
    return "\n\n".join("\n".join(block) for block in blocks if block)


def solution_summary(solution: SolutionData) -> str:
    """One line, however many equations, roots and digits there are."""
    equations = ", ".join(f"{shortened(text, _WIDTH)} = 0" for text in solution.equations)
    if len(solution.equations) > _MOST_EQUATIONS:
        equations = counted(len(solution.equations), "equation")
    state = "complete" if solution.complete else "from a guess"
    if solution.undecided:
        state = counted(len(solution.undecided), "undecided region")
    return f"<Solution of {equations}: {counted(len(solution), 'root')}, {state}>"
