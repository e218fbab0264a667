"""Large honest proofs fit a small allowance, absurd ones end at the meter, and no check bears on another."""

import json
import subprocess
import sys

import pytest

from tests.checker.test_subdivision import (
    NO_ROOT,
    POINT,
    UNIT,
    alone,
    certificate,
    exact,
    only_zero,
    step,
    tail,
)
from tests.support import PROJECT
from verified_roots.checker import check
from verified_roots.checker.analytic import attempts
from verified_roots.checker.analytic.subdivision import check_subdivision
from verified_roots.checker.core.errors import Rejected
from verified_roots.checker.core.meter import MEGABYTE, SECOND, LimitPassed, Meter, metered
from verified_roots.checker.core.reader import load
from verified_roots.checker.core.statement import read_statement


def work(document, allowed=5 * SECOND, memory=256 * MEGABYTE):
    statement = read_statement(load(json.dumps(document).encode()))
    with metered(Meter(work=allowed, memory=memory)) as meter:
        check_subdivision(statement, statement.document["proof"])
    return meter.spent


def no_root(equation, domain=UNIT, *steps):
    return certificate(equation, domain, list(steps or [NO_ROOT]))


def annuity(terms, closed_terms):
    """The geometric sum, rewritten to its closed form."""
    total = " + ".join(f"1/(1 + x)^{k}" for k in range(1, terms + 1))
    closed_form = f"sqrt(1 + x)*(1 - (1 + x)^(-{closed_terms}))/x - 20"
    return no_root(f"sqrt(1 + x)*({total}) - 20", ("2", "3"), step("rewrite", closed_form), NO_ROOT)


def only_at(at, equation, box, beside=NO_ROOT, multiplicity=None):
    steps = [step("split", at=at), beside, POINT, beside]
    return alone(equation, exact(at, box, steps, multiplicity=multiplicity))


EXPONENTIALS = [f"exp({k}*x)" for k in range(1, 301)]
HONEST = {
    "annuity": annuity(360, 360),
    "many atoms": no_root(
        " + ".join(EXPONENTIALS), UNIT, step("rewrite", "+".join(EXPONENTIALS[::-1])), NO_ROOT
    ),
    "a huge common power": no_root(
        "(x + 2)^1e9*(x + 3)", UNIT, step("rewrite", "(3 + x)*(2 + x)^1e9"), NO_ROOT
    ),
    "a huge argument": no_root("besselj(3, 1e30*x) - 1", ("0", "inf")),
    "a huge argument, closely": no_root("besselj(3, 1e30*x) - 0.44", ("0", "2")),  # the maximum is 0.4344
    "the envelope survives cutting": no_root("besselj(0, x) - 0.01", ("1e4", "1e9")),  # it is below 0.008
    "a high order of bessely": no_root("bessely(2100, x)", ("0", "1/2")),
    "a high order of besselj": only_at("0", "besselj(10001, x)", UNIT, multiplicity=10_001),
    "up to the first zero": no_root("besselj(1000, x)", ("1", "1018")),  # it is at 1018.66
    "a root of high degree": only_at("1", "(2^1024*x)^(1/1024) - 2", ("1/2", "2"), tail("1"), 1),
    "a trivial zero of zeta": alone("zeta(x)", exact("-2", ("-2.1", "-1.9"), [only_zero("-2", 1)])),
    "exact values of zeta": no_root("zeta(0) + x*zeta(-4)", UNIT, step("rewrite", "-1/2"), NO_ROOT),
}
FORGED = {
    "annuity": annuity(40, 39),
    "the crest of besselj": no_root("besselj(3, 1e30*x) - 0.43", ("1e-30", "4.3e-30")),
    "past the first zero": no_root("besselj(200, x)", ("1", "212")),  # it is at 211.03
    "no root of that degree": only_at("1", "((2^1024 + 1)*x)^(1/1024) - 2", ("1/2", "2"), tail("1"), 1),
    **{
        f"zeta({at})": no_root(f"zeta({at})", UNIT, step("rewrite", "0"), step("undecided", index=0))
        for at in ("-1", "2", "0", "-2/3")
    },
}
ABSURD = {
    "precision": no_root("erf(x)", UNIT, step("no-root", bits=65_536)),
    "order of besselj": no_root("besselj(10000, 1e9*x)"),
    "order of bessely": no_root("bessely(1e12, x) + 1", ("1", "2")),
    "order of a bound": no_root("sin(exp(sin(x)))^9*x", UNIT, step("no-root", "1", order=200)),
}


@pytest.mark.parametrize("name", HONEST)
def test_a_large_honest_proof_is_cheap(name):
    assert work(HONEST[name]) < 5 * SECOND


@pytest.mark.parametrize("name", FORGED)
def test_its_forgery_is_rejected(name):
    with pytest.raises(Rejected, match=r"not identical|does not exclude|defined and zero"):
        work(FORGED[name], 100 * SECOND)


@pytest.mark.parametrize("name", ABSURD)
def test_an_absurd_proof_ends_at_the_meter(name):
    with pytest.raises(LimitPassed):
        work(ABSURD[name], SECOND // 2)


def test_an_expansion_that_cannot_be_afforded_is_a_limit_and_no_rejection():
    true = no_root(
        "(x + pi + e)^100000", UNIT, step("rewrite", "(x^2 + 2*x*(pi + e) + (pi + e)^2)^50000"), NO_ROOT
    )
    assert check(true).exit_code == 2


def test_work_that_was_left_out_is_done_if_the_proof_needs_it(monkeypatch):
    monkeypatch.setattr(attempts, "_CEILINGS", (0, 1))
    assert check(annuity(5, 5))
    assert check(annuity(5, 4)).exit_code == 1


def test_recurrences_cannot_fill_the_memory_step_by_step():
    steps = [step("rewrite", "exp(x)", recurrences=[{"of": f"x + {k}", "by": 1000}]) for k in range(3)]
    work(no_root("exp(x)", UNIT, steps[0], NO_ROOT), memory=MEGABYTE)
    with pytest.raises(LimitPassed, match="memory"):
        work(no_root("exp(x)", UNIT, *steps, NO_ROOT), memory=MEGABYTE)


def test_derivatives_cannot_fill_the_memory():
    with pytest.raises(LimitPassed, match="memory"):
        work(ABSURD["order of a bound"], memory=MEGABYTE)


@pytest.mark.parametrize(
    "equation", ["bessely(1500, x) + bessely(1502, x)", "sin(x) + log(x) + atan(x) - pi"]
)
def test_a_check_costs_the_same_whatever_was_checked_before(equation):
    assert len({work(no_root(equation, ("0", "1/2"))) for _ in range(2)}) == 1


@pytest.mark.parametrize(("equation", "loaded"), [("exp(x)", False), ("erfc(x)", True)])
def test_the_special_functions_are_loaded_only_when_used(equation, loaded):
    program = (
        f"import sys; from verified_roots.checker import check; assert check({no_root(equation)});"
        "print(any(name.endswith(('analytic.arb', 'analytic.special')) for name in sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", program], cwd=PROJECT, capture_output=True, text=True)
    assert result.stdout.strip() == str(loaded), result.stderr
