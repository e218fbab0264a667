"""Numbers, JSON and the statement."""

import copy
import json
import random
from decimal import Decimal
from fractions import Fraction
from itertools import product

import pytest

from tests.checker.algebraic import (
    assert_accepted,
    assert_refused,
    certificate,
    cubic,
    descartes,
    factor,
    root,
)
from verified_roots.checker import check
from verified_roots.checker.core.boxes import ABOVE_ALL, BELOW_ALL, covers
from verified_roots.checker.core.errors import Unreadable
from verified_roots.checker.core.numbers import floor_divide
from verified_roots.checker.core.reader import Value, load


@pytest.mark.parametrize(
    "text", ["0", "-0.00", "1200", "0.125", "-3.50e-7", "25e+003", "6/4", "-0/7", "007.5"]
)
def test_numbers_are_exact_and_in_lowest_terms(text):
    assert Value(text).number().as_integer_ratio() == Fraction(text).as_integer_ratio()


@pytest.mark.parametrize(
    "digits", [str(Decimal(7**20_000)), str(Decimal(5**9000)), str(Decimal(2**20_000))], ids=len
)
def test_long_decimals(digits):
    assert Value(f"0.{digits}").number().as_integer_ratio() == Decimal(f"0.{digits}").as_integer_ratio()


def test_binary_numbers_belong_to_the_proof():
    assert Value("-0x1ep-3", "proof.pieces").number() == Fraction(-30, 8)
    with pytest.raises(Unreadable):
        Value("0x1", "roots").number()


@pytest.mark.parametrize(
    "text",
    [
        *[
            "",
            "-",
            "--1",
            "+1",
            " 1",
            "1\n",
            "1_0",
            "١",
            "1.",
            ".5",
            "1E3",
            "1/0",
            "1/-2",
            "0xF",
            "inf",
            "nan",
            1,
            None,
        ],
        "1e-" + "9" * 5000,
    ],
    ids=lambda text: ascii(text)[:20],
)
def test_bad_numbers(text):
    with pytest.raises(Unreadable):
        Value(text, "proof").number()


def test_floor_divide():
    rng = random.Random(1)
    for a_bits, b_bits in [(200_000, 100_000), (300_000, 30_000), (150_000, 120_000), (10, 50_000)]:
        a, b = rng.getrandbits(a_bits), rng.getrandbits(b_bits)
        for numerator in (a, -a, a - a % b, a - a % b - 1):
            assert floor_divide(numerator, b) == numerator // b


def test_infinite_ends_compare_as_on_the_line():
    line = [BELOW_ALL, Fraction(-5), Fraction(5), ABOVE_ALL]
    for (i, a), (j, b) in product(enumerate(line), repeat=2):
        assert (a < b, a <= b, a >= b, a > b) == (i < j, i <= j, i >= j, i > j)


def test_covers():
    assert covers([(0, ABOVE_ALL), (BELOW_ALL, 0)], (BELOW_ALL, ABOVE_ALL))
    assert covers([(0, 5), (1, 2), (5, 6)], (1, 6))
    assert not covers([(0, 1), (2, 3)], (0, 3))
    assert not covers([(0, 1)], (2, 2))
    assert not covers([(0, 1)], (BELOW_ALL, 1))


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"complete": true', '"complete": true, "complete": true', "repeated"),
        ('"complete": true', '"complete": 1', "complete"),
        ('"complete": true,', "", "missing"),
        ('"complete": true', '"complete": true, "note": ""', "'note'"),
        ('"power": 1', '"power": NaN', "not an integer"),
        ('"power": 1', '"power": 1.0', "not an integer"),
        ('"power": 1', '"power": true', "proof.factors[0].power"),
        ('"power": 1', '"power": ' + "1" * 5000, "digits"),
        ('"multiplicity": 1', '"multiplicity": 0', "roots[0].multiplicity"),
        ('"others": []', '"others": ' + "[" * 100_000, "nested"),
        ('"others": []', '"others": ' + json.dumps(["1e19000000"] * 100), "more memory"),
        ("roots/1", "roots/3", "format"),
        ("descartes", "sturm", "proof.rule"),
        ('["x"]', '["x", "x"]', "variables"),
        ('["x"]', '["pi"]', "variables"),
        ('["2.09455"]', '["2.09455", "1"]', "roots[0].lower"),
        ('["2.09455"]', '["-inf"]', "roots[0].lower[0]"),
        ('[["-inf", "inf"]]', '[["inf", "inf"]]', "domain"),
    ],
    ids=lambda text: text[:25],
)
def test_malformed_files(old, new, reason):
    assert_refused(json.dumps(cubic()).replace(old, new).encode(), reason, exit_code=2)


@pytest.mark.parametrize(("names", "field"), [("xy", "complex"), ("xyz", "real"), ("", "real")])
def test_the_number_of_variables(names, field):
    document = certificate(["1"] * len(names), [], {"rule": "subdivision"}, names, field)
    assert_refused(document, "problem.variables", exit_code=2)


def test_nesting_is_counted_exactly():
    def nested(depth):
        return b"[" + b"[]," * 30 + b"[" * (depth - 1) + b"]" * depth

    assert len(load(nested(20)).entries()) == 31
    with pytest.raises(Unreadable, match="nested"):
        load(nested(21))


def test_truncated_files_and_other_encodings():
    text = json.dumps(cubic())
    for data in [*(text[:length].encode() for length in range(len(text))), text.encode("utf-16"), b"[]"]:
        assert check(data).exit_code == 2


def test_brackets_in_strings_are_not_nesting():
    document = cubic() | {"complete": False}
    document["undecided"] = [{"lower": ["5"], "upper": ["6"], "reason": '\\"' + "[" * 50}]
    assert_accepted(document)


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


def test_any_value_of_another_type_gives_a_verdict():
    document = cubic()
    for parent, key in list(places(document)):
        original = parent[key]
        for value in (None, True, -1, "x", [], {}, [[]], 1.5, object()):
            if type(value) is not type(original):
                parent[key] = copy.copy(value)
                assert bool(check(document)) == (key == "multiplicity" and value is None)
        parent[key] = original


@pytest.mark.parametrize(
    ("roots", "statement", "reason"),
    [
        ([root((1, 2)), root((-2, -1))], {}, "not sorted"),
        ([root((-2, 0)), root((0, 2))], {}, "not disjoint"),
        ([root((-2, -1)), root((2, 1))], {}, "reversed"),
        ([root((-2, -1)), root((1, 2))], {"domain": [(0, 5)]}, "outside the domain"),
        ([root((1, 2))], {"complete": True, "undecided": [[(-2, -1)]]}, "has undecided regions"),
        ([], {"domain": [(5, 0)]}, "problem.domain[0]: the ends are reversed"),
        ([], {"undecided": [[(5, 0)]]}, "undecided[0]: the ends are reversed"),
        ([], {"complete": False}, "claims nothing"),
    ],
)
def test_conditions_on_every_statement(roots, statement, reason):
    assert_refused(descartes("x^2 - 2", roots, [factor(1, 0, -2)], **statement), reason)
