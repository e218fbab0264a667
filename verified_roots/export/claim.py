"""What an accepted certificate claims, if it is of a kind that can be exported."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..api.checking import Source, check, for_the_checker
from ..arithmetic.convert import to_fmpq
from ..arithmetic.interval import Interval, Span
from ..checker.core.reader import MAX_FILE_BYTES, load
from ..checker.core.statement import Statement, read_statement
from ..errors import InputError
from ..symbolic.calculus import Calculus
from .lowering import Terms, lower
from .refusal import refusal

_MOST_UNKNOWNS = 12


@dataclass(frozen=True)
class Claim:
    """Each enclosure holds exactly one root, of its multiplicity; if `complete`, the domain holds no other.

    `names` and `equations` are the user's text. The graph has names of its own for the unknowns.
    """

    names: tuple[str, ...]
    equations: list[str]
    graph: Calculus
    functions: list[int]
    """Defined exactly where the equations are."""
    plain_functions: list[int]
    """The same, in plainer forms that may be defined on less."""
    domain: list[Span]
    enclosures: list[list[Interval]]
    multiplicities: list[int]
    complete: bool

    @property
    def has_multiple_roots(self) -> bool:
        return any(m > 1 for m in self.multiplicities)

    @property
    def resolution(self) -> int:
        """The length in bits of the longest number."""
        sides: list[Span | Interval] = [*self.domain, *(side for box in self.enclosures for side in box)]
        lengths = [end.height_bits() for side in sides for end in (side.lower, side.upper) if end]
        return max(0, *map(self.graph.height_bits, self.functions), *lengths)


def read_claim(source: Source) -> Claim:
    statement = _accepted_statement(source)
    if statement.parameters:
        raise refusal("the problem has uncertain parameters, and only exact ones are covered")
    if statement.graph.is_complex:
        raise refusal("the roots are complex, and only real roots are covered")
    if statement.undecided:
        raise refusal("the certificate leaves undecided regions")
    names = statement.graph.variables
    if len(names) > _MOST_UNKNOWNS:
        raise refusal(f"the system has more than {_MOST_UNKNOWNS} unknowns")
    graph = Terms(_coq_names(names))
    return Claim(
        names=names,
        equations=[entry.text() for entry in statement.document["problem"]["equations"].entries()],
        graph=graph,
        functions=[lower(statement.graph, top, graph, True) for top in statement.equations],
        plain_functions=[lower(statement.graph, top, graph, False) for top in statement.equations],
        domain=[
            Span(*(to_fmpq(end) if isinstance(end, Fraction) else None for end in side))
            for side in statement.domain
        ],
        enclosures=[[Interval(*map(to_fmpq, side)) for side in root.box] for root in statement.roots],
        multiplicities=[root.multiplicity or 1 for root in statement.roots],  # without one, try it as simple
        complete=statement.complete,
    )


def _coq_names(names: tuple[str, ...]) -> tuple[str, ...]:
    usual = ("x", "y", "z")[: len(names)]
    return usual if len(names) == 1 or names == usual else tuple(f"x{k + 1}" for k in range(len(names)))


def _accepted_statement(source: Source) -> Statement:
    data = _bytes_of(source)  # a file is read once, so that what is exported is what was checked
    verdict = check(source if data is None else data)
    if not verdict or data is None:
        raise InputError(f"the certificate is {verdict}")
    return read_statement(load(data))


def _bytes_of(source: Source) -> bytes | None:
    """None if there are none, in which case the checker says why."""
    source = for_the_checker(source)
    try:
        if isinstance(source, str | os.PathLike):
            with open(source, "rb") as file:
                return file.read(MAX_FILE_BYTES + 1)
        if isinstance(source, Mapping):
            return json.dumps(dict(source), separators=(",", ":")).encode()
        return bytes(source) if isinstance(source, bytes | bytearray) else None
    except (OSError, TypeError, ValueError, RecursionError):
        return None
