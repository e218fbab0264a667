"""The certificate of some roots of a problem."""

from collections.abc import Sequence

from flint import fmpq

from ..arithmetic.convert import exact_text
from ..arithmetic.interval import Domain, Span
from ..problem.model import Problem
from ..solvers.answer import Answer, IsolatedRoot
from .certificate import Certificate
from .rounding import RoundedCoordinate

RoundedRoot = tuple[IsolatedRoot, tuple[RoundedCoordinate, ...]]


def _end_text(end: fmpq | None, infinite: str) -> str:
    return infinite if end is None else exact_text(end)


def _corners(box: Domain) -> dict[str, list[str]]:
    return {
        "lower": [_end_text(span.lower, "-inf") for span in box],
        "upper": [_end_text(span.upper, "inf") for span in box],
    }


def parameter_texts(problem: Problem) -> dict[str, list[str]]:
    return {name: [exact_text(ends.lower), exact_text(ends.upper)] for name, ends in problem.parameters}


def certify(problem: Problem, answer: Answer, roots: Sequence[RoundedRoot], whole: bool) -> Certificate:
    """The certificate of the `whole` answer, or one that claims no more than the given enclosures."""
    listed = [(root, tuple(side.enclosure for side in sides)) for root, sides in roots]
    undecided = answer.undecided if whole else ()
    exhaustive = whole and not answer.partial
    domain = problem.domain
    if not exhaustive:
        # More digits may show that a root on the edge lies just outside; nothing is claimed of the domain.
        for _, box in listed:
            if not all(span.overlaps(side) for span, side in zip(domain, box, strict=True)):
                domain = tuple(span.hull(side) for span, side in zip(domain, box, strict=True))
    statement = {
        "problem": {
            "variables": problem.variables,
            "equations": [equation.text for equation in problem.equations],
            "field": "complex" if problem.complex else "real",
            **({"parameters": parameter_texts(problem)} if problem.parameters else {}),
            "domain": list(zip(*_corners(domain).values(), strict=True)),
        },
        "roots": [
            {
                "lower": [side.lower for side in sides],
                "upper": [side.upper for side in sides],
                "multiplicity": root.multiplicity,
            }
            for root, sides in roots
        ],
        "complete": exhaustive and not undecided,
        "undecided": [
            {
                **_corners(region.box),
                "reason": region.reason,
                **({"count": region.count} if region.count else {}),
            }
            for region in undecided
        ],
    }
    # That no root is left out needs no proof if one undecided region holds the whole domain.
    vacuous = any(all(map(Span.contains, region.box, domain)) for region in undecided)
    proof = answer.proof.write(listed, exhaustive and not vacuous)
    version = max(proof.pop("format", 1), 1 + (len(problem.variables) > 2 or bool(problem.parameters)))
    version = max(version, 1 + any(equation.has_later_function for equation in problem.equations))
    version = max(version, 1 + any(region.count for region in undecided))
    return Certificate({"format": f"verified-roots/{version}", **statement}, proof)
