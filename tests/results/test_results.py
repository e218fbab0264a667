"""Roots and solutions as Python objects."""

import copy
import decimal
import math
import os
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from fractions import Fraction

import flint
import mpmath
import pytest

import verified_roots as vr
from tests.support import assert_accepted, exact, solved
from verified_roots.arithmetic.convert import exact_ends
from verified_roots.arithmetic.precision import WorkingPrecision

PROBLEMS = [
    (["(x^14 - 2)(3x - 1)"], {}),
    (["z^5 - z - 1"], {"complex": True}),
    (["x^3 - y^3 - 2x^2 + 4xy", "xy^2 + x^2 = y^2"], {}),
    (["tan(x) = x"], {"domain": (1, 8)}),
    (["sin(x) = y", "x^2 + y^2 = 1"], {"domain": [(-2, 2), (-2, 2)]}),
]
each_problem = pytest.mark.parametrize(("equations", "options"), PROBLEMS)


def raw_fraction(raw):
    sign, mantissa, exponent, _ = raw
    return (-1) ** sign * int(mantissa) * Fraction(2) ** exponent


def test_conversions_keep_every_digit_whatever_the_contexts():
    root = vr.solve("x^2 = 2", digits=200)[1]
    with decimal.localcontext(decimal.Context(prec=3)), mpmath.workdps(3):
        for value in raw_fraction(root.to_mpf()._mpf_), Fraction(root.to_decimal()), exact(str(root)):
            assert abs(value**2 - 2) < Fraction(1, 10**198)
        low, high = map(raw_fraction, root.to_iv()._mpi_)
    assert low**2 < 2 < high**2 and high - low < Fraction(1, 10**200)
    ends = exact_ends(root.to_arb())
    assert ends.lower**2 < 2 < ends.upper**2 and root.to_arb().rel_accuracy_bits() > 664
    assert root.to_acb().imag == 0 and root.to_mpc().real == root.to_mpf()


def test_a_fraction_converts_outward():
    (root,) = vr.solve("3x = 1", digits=50)
    low, high = map(raw_fraction, root.to_iv()._mpi_)
    assert low < Fraction(1, 3) < high
    assert exact_ends(root.to_arb()).contains(flint.fmpq(1, 3))
    assert str(root) == "0." + "3" * 50


def test_a_float_has_its_own_accuracy():
    assert float(vr.solve("x^2 = 2", digits=1)[1]) == math.sqrt(2)


def test_two_coordinates_come_as_pairs():
    (root,) = vr.solve("x + y = 3", "x - y = 2")
    assert root.lower == root.upper == (Fraction(5, 2), Fraction(1, 2))
    assert root.to_floats() == root.to_mpf() == (2.5, 0.5) and str(root) == "(2.5, 0.5)"
    with pytest.raises(TypeError, match="pair"):
        float(root)


def test_complex_roots_convert():
    low, real, high = sorted(vr.solve("(z^2 - 2z + 5)(z - 3)", complex=True), key=lambda z: complex(z).imag)
    assert [str(low), str(real), str(high)] == ["1 - 2i", "3", "1 + 2i"]
    assert high.to_mpc() == complex(high) == 1 + 2j and high.to_acb() == flint.acb(1, 2) and float(real) == 3
    with pytest.raises(TypeError, match="not real"):
        float(high)


@each_problem
def test_refining_gives_the_digits_of_a_fresh_solution(equations, options):
    coarse, fine = (vr.solve(*equations, digits=digits, **options) for digits in (5, 400))
    before = coarse[-1].value
    refined = coarse[-1].refine(400)
    assert refined.value == fine[-1].value and coarse[-1].value == before
    assert_accepted(refined.certificate)


@each_problem
def test_results_survive_pickling(equations, options):
    solution = vr.solve(*equations, **options)
    for clone in pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution):
        assert clone == solution and hash(clone) == hash(solution)
        assert clone[0].refine(100).value == solution[0].refine(100).value
        assert_accepted(clone.certificate)
    assert pickle.loads(pickle.dumps(solution[0])) == solution[0]
    assert pickle.loads(pickle.dumps(solution.certificate)) == solution.certificate


def test_results_cannot_be_changed():
    solution = vr.solve("x - 1")
    with pytest.raises(AttributeError):
        solution.complete = False
    with pytest.raises(AttributeError):
        solution[0].multiplicity = 2


@each_problem
def test_global_settings_are_neither_used_nor_changed(equations, options, monkeypatch):
    expected = vr.solve(*equations, **options).certificate.to_json()
    monkeypatch.setattr(flint.ctx, "prec", 7)
    monkeypatch.setattr(flint.ctx, "cap", 1)
    monkeypatch.setattr(mpmath.mp, "prec", 9)
    limit = sys.getrecursionlimit()
    solution = solved(*equations, **options)
    solution[0].refine(500).to_iv()
    assert solution.certificate.to_json() == expected
    assert (flint.ctx.prec, flint.ctx.cap, mpmath.mp.prec, sys.getrecursionlimit()) == (7, 1, 9, limit)


def test_threads_get_the_answers_of_a_single_one():
    def text(task):
        (equations, options), digits = task
        return solved(*equations, digits=digits, **options).certificate.to_json()

    tasks = [(problem, digits) for problem in PROBLEMS for digits in (5, 200)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(text, tasks)) == list(map(text, tasks))


def test_a_check_that_asks_arb_waits_for_a_solve_in_another_thread():
    certificate = vr.solve("erf(x) = 1/2").certificate
    with ThreadPoolExecutor(1) as pool:
        with WorkingPrecision():
            verdict = pool.submit(vr.check, certificate)
            assert not wait([verdict], timeout=0.5).done
        assert verdict.result()


def test_a_root_beyond_floats_names_the_way_out():
    with pytest.raises(OverflowError, match="to_mpf"):
        float(vr.solve("x = 10^400")[0])


def test_json_has_decimals_only_and_keeps_fractions_apart():
    first, second = vr.solve("(x - 1/3)(x - 1/3 - 1e-80)").to_dict()["roots"]
    assert first["exact"] == ["1/3"]
    assert exact(first["lower"][0]) < Fraction(1, 3) < exact(first["upper"][0]) < exact(second["lower"][0])


def test_a_timeout_keeps_the_digits_that_were_reached():
    solution = vr.solve("x^3 - 2", digits=1_000_000, timeout=1e-9)
    assert solution.complete and solution[0].digits == 30
    assert solution[0].lower ** 3 < 2 < solution[0].upper ** 3


@pytest.mark.parametrize("timeout", [0, -1, math.nan, "5", True])
def test_a_bad_timeout_is_refused(timeout):
    with pytest.raises(vr.InputError, match="timeout"):
        vr.solve("x", timeout=timeout)


def test_an_interrupted_save_leaves_the_old_file(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    path = tmp_path / "cubic.json"
    vr.solve("x^3 - 2").certificate.save(path)
    before = path.read_bytes()
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        vr.solve("x^3 - 3").certificate.save(path)
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == before and vr.check(path)


def test_the_text_of_a_certificate_is_not_taken_for_a_path(tmp_path, monkeypatch):
    certificate = vr.solve("x^2 = 2", digits=5).certificate
    text = certificate.to_json()
    assert vr.check(text) and vr.to_coq(text) == vr.to_coq(certificate)
    assert vr.check(text.replace("x^2 - 2", "x^2 - 3")).exit_code == 1
    assert vr.check(text.replace("x^2", "\ud800")).exit_code == 2
    monkeypatch.chdir(tmp_path)
    certificate.save("{x}")
    assert vr.check("{x}")


def test_a_certificate_that_an_editor_saved_again_is_accepted():
    text = vr.solve("x^2 = 2").certificate.to_json()
    assert vr.check(text.replace("\n", "\r\n").encode("utf-8-sig"))
