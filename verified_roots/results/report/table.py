"""A solution as an HTML table for a notebook."""

from collections.abc import Iterable
from html import escape

from ...problem.model import Problem
from ..solution_data import SolutionData
from .content import conclusion, problem_lines, rows, undecided_lines

_LEFT = 'style="text-align: left"'
# Jupyter would hand text between dollar signs to MathJax.
_NO_MATH = 'class="tex2jax_ignore mathjax_ignore"'


def _paragraph(lines: Iterable[str]) -> str:
    return f"<p>{'<br>'.join(lines)}</p>"


def _code(text: str) -> str:
    return f"<code>{escape(text)}</code>"


def _table_row(tag: str, cells: Iterable[str]) -> str:
    return f"<tr>{''.join(f'<{tag} {_LEFT}>{cell}</{tag}>' for cell in cells)}</tr>"


def solution_html(problem: Problem, solution: SolutionData) -> str:
    shown = rows(problem, solution)
    parts = [f"<div {_NO_MATH}>", _paragraph(map(_code, problem_lines(problem)))]
    if shown:
        headings = _table_row("th", ["", *map(escape, problem.variables), "multiplicity", "notes"])
        parts.append(f"<table><thead>{headings}</thead><tbody>")
        for index, row in enumerate(shown):
            multiplicity, notes = str(row.multiplicity or "not proved"), escape("; ".join(row.notes))
            parts.append(_table_row("td", [str(index), *map(_code, row.values), multiplicity, notes]))
        parts.append("</tbody></table>")
    if solution.undecided:
        parts.append(_paragraph(f"Undecided: {escape(line)}" for line in undecided_lines(problem, solution)))
    return "\n".join([*parts, _paragraph(map(escape, conclusion(problem, solution, shown))), "</div>"])
