"""Equations from applications and from other solvers' suites, and whole searches with the later functions."""

import re
import subprocess
import sys
from fractions import Fraction

import pytest
from flint import fmpq

import verified_roots as vr
from tests.functions.oracle import as_function, mp, to_mpf
from tests.support import PROJECT, assert_accepted, data, solved
from verified_roots.arithmetic.ranges import Range
from verified_roots.bounds.asymptotic.identities import identity as solver_identity
from verified_roots.checker.analytic.asymptotic.identities import identity as checker_identity
from verified_roots.checker.analytic.intervals import point

CASES = {case["id"]: case for case in data("applied.json") + data("suites.json")}


def assert_changes_sign(text, root):
    function, room = as_function(text), abs(to_mpf(root.lower)) / 10**14
    assert function(to_mpf(root.lower) - room) * function(to_mpf(root.upper) + room) < 0


@pytest.mark.parametrize(
    "name",
    [
        *("fn-implied-vol-none", "fn-fibre-te-modes", "fn-digamma-zeros", "fn-inverse-gamma-median"),
        *("fn-min-at-ends", "aps.14.00-max", "mp.j0.5", "rj.issue369"),
    ],
)
def test_a_case_is_complete_in_format_2(name):
    case = CASES[name]
    solution = solved(*case["equations"], domain=case["domain"])
    assert '"verified-roots/2"' in solution.certificate.to_json()
    assert len(solution) == (len(case["roots"]) if "roots" in case else case["count"])
    for root, expected in zip(solution, case.get("roots", ()), strict=False):
        value = to_mpf(expected["value"][0])
        assert to_mpf(root.lower) - value / 10**39 * mp.sign(value) <= value
        assert value <= to_mpf(root.upper) + abs(value) / 10**39
        assert root.multiplicity == expected["multiplicity"]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("ncdf(x) - 0.975", 1),
        ("besselk(0, x) - 1", 1),
        ("besseli(0, x) - 2", 2),
        ("erfinv(x) - 2", 1),
        ("erfi(x) - 5", 1),
        ("ellipk(x) - 3", 1),
        ("ellipe(x) - 3", 1),
        ("li(x) - 100", 1),
        ("ei(x) + 1", 2),
        ("expint(1, x) - 1", 1),
        ("si(x) - 1.7", 2),
        ("ci(x) - 0.1", 4),
        ("loggamma(x) - 5", 2),
        ("gammap(2.5, x) - 0.95", 1),
        ("gammap(1000.5, x) - 0.001", 1),
        ("uppergamma(-1.5, x) - 2", 1),
        ("betareg(2, 3.5, x) - 0.3", 1),
        ("lambertwm1(x) + 2", 1),
        ("sphericaljn(0, x) - 0.5", 2),
        ("hyp1f1(1/3, 2, x) - 0.5", 1),
        ("hyp2f1(1/3, 2/3, 1, x) - 2", 1),
        ("hyperu(1, 1, x) - 2", 1),
        ("max(exp(x), x) - 3", 1),
        ("atan2(x, -1) + 3", 1),
    ],
)
def test_no_domain_is_needed(text, count):
    solution = solved(text, digits=15)
    assert len(solution) == count
    for root in solution:
        assert_changes_sign(text, root)


@pytest.mark.parametrize(
    ("text", "roots"),
    [
        ("ellipe(x) = 1", [("1", None)]),
        ("betareg(2, 3, x) = 1", [("1", None)]),
        ("besselj(1/3, x)*sqrt(1 - x^2)", [("0", None), ("1", None)]),
        ("lambertw(x, -1) = -1", [("-0.367879", None)]),
        ("loggamma(x)", [("1", 1), ("2", 1)]),
        ("sphericaljn(2, x)*(1 + sqrt(1 - x^2))", [("0", 2)]),
        # gamma(x + 1/2) has a pole there, which a quotient of gamma functions would lose.
        ("beta(x, 1/2)*(1 + sqrt(1/16 - (x + 1/2)^2))", [("-0.5", 1)]),
    ],
)
def test_roots_at_ends_and_special_values(text, roots):
    assert [(str(root), root.multiplicity) for root in solved(text, digits=6)] == roots


@pytest.mark.parametrize(
    "call",
    ["gammaq(3, {})", "expint(2, {})", "pcfd(-1, {})", "hyperu(1, 3/2, {})", "ellipk(-{})", "1/digamma({})"],
)
def test_a_bound_is_kept_where_the_argument_is_too_large_for_a_value(call):
    assert not solved(call.format("exp(5000*x)") + " - 0.8", domain=(2, "inf"))


def test_a_long_search_is_pruned():
    solution = vr.solve("besselj(1/3, x)", domain=(1, 320), digits=12)
    assert solution.complete and '"prune"' in solution.certificate.to_json()
    assert (
        mp.besseljzero(mp.mpf(1) / 3, len(solution)) < 320 < mp.besseljzero(mp.mpf(1) / 3, len(solution) + 1)
    )
    assert_accepted(solution.certificate)


def test_the_verdict_names_a_function_without_its_constants():
    assert (
        "besselk"
        in str(vr.check(vr.solve("besselk(1/3, x) = 1").certificate))
        .replace(",", " ")
        .replace(".", " ")
        .split()
    )


@pytest.mark.parametrize(
    ("text", "domain", "count"),
    [
        ("x*besselk(1, x) - 0.5", None, 1),
        ("besselk(1, x)/besselk(0, x) - 2", None, 1),
        ("besseli(1, x)/besseli(0, x) - 0.9", None, 1),
        ("log(x) - digamma(x) - 0.1", None, 1),
        ("loggamma(x) - x", None, 2),
        ("besselj(1/3, x)/besselj(4/3, x) - 3", (0, 2), 1),
    ],
)
def test_infinite_terms_cancel(text, domain, count):
    solution = solved(text, domain=domain, digits=15)
    assert len(solution) == count
    for root in solution:
        assert_changes_sign(text, root)


@pytest.mark.parametrize(
    "key",
    [
        *("rgamma", "loggamma", "polygamma:0", "besselj:1/3", "besseli:0", "besseli:3", "besseli:1/3"),
        *("besselk:0", "besselk:1/2", "besselk:1", "besselk:10/3", "bessely:1/2", "bessely:7/5"),
    ],
)
def test_an_identity_keeps_within_its_error(key):
    name, *constants = key.split(":")
    function, used = as_function(f"{name}({', '.join([*constants, 'x'])})"), 0
    for a in map(Fraction, ("-3", "-0.49", "0.001", "0.49", "2.01", "2.51", "4.01", "24.3", "300")):
        ours = solver_identity(key, 0, Range.point(fmpq(a.numerator, a.denominator)))
        theirs = checker_identity(key, 0, point(a))
        assert (ours is None) == (theirs is None)
        if ours and (value := function(to_mpf(a))) is not None:
            used += 1
            for formulas in (ours, theirs):
                texts = (re.sub(r"\ba\b", "x", text).replace("1e-24", "1/10^24") for text in formulas)
                main, error = (as_function(text)(to_mpf(a)) for text in texts)
                assert abs(value - main) <= abs(error) + abs(value) / 10**35
    assert used


@pytest.mark.parametrize(
    ("text", "code", "said"), [("x + floor(x) = 2.5", 0, "1.5"), ("si(x) = 1", 2, "python-flint")]
)
def test_only_special_functions_need_arb_in_the_checker(text, code, said, tmp_path):
    vr.solve(text).certificate.save(tmp_path / "c.json")
    command = [sys.executable, "-S", "-m", "verified_roots.checker", tmp_path / "c.json"]
    result = subprocess.run(command, cwd=PROJECT, capture_output=True, text=True, check=False)
    assert result.returncode == code and said in result.stdout + result.stderr


@pytest.mark.parametrize("text", ["expint(5/2, sqrt(x)) = 2/3", "expint(4, x^3) = 1/3"])
def test_a_special_value_that_is_no_binary_number_bounds_a_monotone_function(text):
    solution = vr.solve(text, domain=(0, "inf"))
    assert solution.complete and [root.upper for root in solution] == [0]
    assert vr.check(solution.certificate)


def test_a_range_that_need_not_be_tight_is_checked_within_the_allowance():
    solution = vr.solve("pcfd(3, 1/x) + 5*hyp2f1(1/2, 9/2, 9/2, x^2) = 1.5", domain=("-1/100", "-1/450"))
    assert solution.complete and not solution and vr.check(solution.certificate)
