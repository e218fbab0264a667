"""Solving with a check of the certificate, and comparing with known zeros."""

import json

import mpmath

import verified_roots as vr
from tests.support import PROJECT

SQUARE = [(-4, 4), (-4, 4)]


def stored_cases():
    files = (
        json.loads((PROJECT / f"tests/data/{name}.json").read_text()) for name in ("analytic", "applied")
    )
    return [case for cases in files for case in cases if case["kind"].startswith("complex")]


def solved(equation, domain=SQUARE, **options):
    solution = vr.solve(equation, complex=True, domain=domain, **options)
    for certificate in (solution.certificate, *(root.certificate for root in solution[:1])):
        verdict = vr.check(certificate)
        assert verdict, verdict.reason
    return solution


def holds(root, z, slack=0):
    def number(end):
        return mpmath.mpf(end.numerator) / end.denominator

    parts = zip(root.lower, (z.real, z.imag), root.upper, strict=True)
    return all(number(low) - slack <= part <= number(high) + slack for low, part, high in parts)


def assert_zeros(solution, expected, slack=1e-42):
    """Each expected zero, a number or a pair of it and its multiplicity, lies in one enclosure."""
    assert solution.complete, solution.undecided
    assert len(solution) == len(expected)
    for entry in expected:
        z, multiplicity = entry if isinstance(entry, tuple) else (entry, 1)
        assert [root.multiplicity for root in solution if holds(root, mpmath.mpc(z), slack)] == [
            multiplicity
        ], z
