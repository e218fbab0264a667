"""What the tests of every solver share."""

import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import verified_roots as vr

PROJECT = Path(__file__).parent.parent


def data(name):
    return json.loads((PROJECT / "tests" / "data" / name).read_text(encoding="utf-8"))


def reported_cases(kind):
    return [case for case in data("reports.json") if case["kind"] == kind]


def exact(text):
    """A decimal of any length."""
    return Fraction(Decimal(text))


def assert_accepted(certificate):
    verdict = vr.check(certificate)
    assert verdict, str(verdict)


def solved(*equations, **options):
    """The complete solution, once its certificate and those of its outermost roots are accepted."""
    solution = vr.solve(*equations, **options)
    assert solution.complete, solution.undecided
    assert_accepted(solution.certificate)
    for root in solution[:1] + solution[1:][-1:]:
        assert_accepted(root.certificate)
    return solution
