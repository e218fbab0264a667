"""What an accepted certificate claims, if it is of a kind that can be exported."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..api.checking import check
from ..arithmetic.convert import to_fmpq
from ..arithmetic.interval import Interval, Span
from ..checker.core.reader import MAX_FILE_BYTES, load
from ..checker.core.statement import Statement, read_statement
from ..errors import InputError
from ..results.certificate import Certificate
from ..symbolic.calculus import Calculus
from .lowering import lower
from .refusal import refusal, roughly

Source = Certificate | str | os.PathLike[str] | bytes | dict[str, Any]


@dataclass(frozen=True)
class Claim:
    """Each enclosure holds exactly one root, a simple one; if `complete`, the domain holds no other."""

    variable: str
    equation: str
    graph: Calculus
    function: int
    domain: Span
    enclosures: list[Interval]
    complete: bool


def read_claim(source: Source) -> Claim:
    statement = _accepted_statement(source)
    if statement.parameters:
        raise refusal("the problem has uncertain parameters, and only exact ones are covered")
    if statement.graph.is_complex:
        raise refusal("the roots are complex, and only real roots are covered")
    if len(statement.equations) > 1:
        raise refusal("this is a system, and only one equation is covered")
    if statement.undecided:
        raise refusal("the certificate leaves undecided regions")
    for root in statement.roots:
        if root.multiplicity not in (1, None):  # a root without one is tried as a simple root
            raise refusal(
                f"the root near {roughly(to_fmpq(root.box[0][0]))} has multiplicity {root.multiplicity}, "
                "and only simple roots are covered"
            )
    problem = statement.document["problem"]
    graph = Calculus(("x",))
    return Claim(
        variable=statement.graph.variables[0],
        equation=problem["equations"].entries()[0].text(),
        graph=graph,
        function=lower(statement.graph, statement.equations[0], graph),
        domain=Span(*(to_fmpq(end) if isinstance(end, Fraction) else None for end in statement.domain[0])),
        enclosures=[Interval(*map(to_fmpq, root.box[0])) for root in statement.roots],
        complete=statement.complete,
    )


def _accepted_statement(source: Source) -> Statement:
    data = _bytes_of(source)  # a file is read once, so that what is exported is what was checked
    verdict = check(source if data is None else data)
    if not verdict or data is None:
        raise InputError(f"the certificate is {verdict}")
    return read_statement(load(data))


def _bytes_of(source: Source) -> bytes | None:
    """None if there are none, in which case the checker says why."""
    try:
        if isinstance(source, Certificate):
            return source.to_json().encode()
        if isinstance(source, str | os.PathLike):
            with open(source, "rb") as file:
                return file.read(MAX_FILE_BYTES + 1)
        if isinstance(source, Mapping):
            return json.dumps(dict(source), separators=(",", ":")).encode()
        return bytes(source) if isinstance(source, bytes | bytearray) else None
    except (OSError, TypeError, ValueError, RecursionError):
        return None
