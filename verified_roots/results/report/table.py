"""A solution as an HTML table for a notebook."""

from collections.abc import Iterable, Sequence
from html import escape

from ...problem.model import Problem
from ..solution_data import SolutionData
from .content import Row, conclusion, problem_lines, rows, undecided_lines
from .undefined import undefined_lines

_LEFT = 'style="text-align: left"'
# Jupyter would hand text between dollar signs to MathJax.
_NO_MATH = 'class="tex2jax_ignore mathjax_ignore"'
_SCROLLING = 'style="max-height: 40em; overflow: auto"'
_MOST_LINES = 12  # beyond these, a list is folded
_MOST_ACROSS = 4  # unknowns side by side; more go down the page, with a column for each root
_MOST_ROWS, _MOST_COLUMNS = 200, 10


def _paragraph(lines: Iterable[str]) -> str:
    return f"<p>{'<br>'.join(lines)}</p>"


def _folded(lines: Sequence[str], summary: str) -> str:
    if len(lines) <= _MOST_LINES:
        return _paragraph(lines)
    return f"<details><summary>{summary}</summary>{_paragraph(lines)}</details>"


def _code(text: str) -> str:
    return f"<code>{escape(text)}</code>"


def _table_row(tag: str, cells: Iterable[str]) -> str:
    return f"<tr>{''.join(f'<{tag} {_LEFT}>{cell}</{tag}>' for cell in cells)}</tr>"


def _cells(index: int, row: Row) -> list[str]:
    values = [
        _code(value) + escape(f" ({note})" if note else "")
        for value, note in zip(row.values, row.value_notes, strict=True)
    ]
    return [str(index), *values, str(row.multiplicity or "not proved"), escape("; ".join(row.notes))]


def _table(problem: Problem, indices: Sequence[int], shown: Sequence[Row], count: int) -> list[str]:
    grid = [["", *map(escape, problem.variables), "multiplicity", "notes"], *map(_cells, indices, shown)]
    if len(shown) < count:
        grid.insert(1 + len(shown) // 2, ["…"] * len(grid[0]))
    if len(problem.variables) > _MOST_ACROSS:
        grid = [list(column) for column in zip(*grid, strict=True)]
    table = [
        f"<div {_SCROLLING}><table><thead>{_table_row('th', grid[0])}</thead><tbody>",
        *(_table_row("td", cells) for cells in grid[1:]),
        "</tbody></table></div>",
    ]
    if len(shown) < count:
        table.append(
            _paragraph([f"{len(shown)} of {count:,} are shown; {_code('print(solution)')} lists all."])
        )
    return table


def solution_html(problem: Problem, solution: SolutionData) -> str:
    count, most = len(solution), _MOST_COLUMNS if len(problem.variables) > _MOST_ACROSS else _MOST_ROWS
    indices = list(range(count)) if count <= most else [*range(most // 2), *range(count - most // 2, count)]
    shown = rows(problem, [solution[index] for index in indices])
    statement = [*map(_code, problem_lines(problem))]
    parts = [f"<div {_NO_MATH}>", _folded(statement, f"{len(problem.equations):,} equations {statement[-1]}")]
    if shown:
        parts += _table(problem, indices, shown, count)
    if regions := [f"Undecided: {escape(line)}" for line in undecided_lines(problem, solution)]:
        parts.append(_folded(regions, f"{len(regions):,} undecided regions"))
    if undefined := undefined_lines(problem, solution):
        parts.append(_paragraph(map(escape, undefined)))
    return "\n".join([*parts, _paragraph(map(escape, conclusion(problem, solution, shown))), "</div>"])
