"""What is required of a certificate whatever its rule, and what a verdict says of it."""

import json
from fractions import Fraction

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused, certificate, cubic, root
from verified_roots.checker import check
from verified_roots.checker.core.errors import Rejected, TooLarge, Unreadable
from verified_roots.checker.core.parameters import remarks
from verified_roots.checker.core.reader import Value, load
from verified_roots.checker.core.rules import load_rule
from verified_roots.checker.core.statement import check_statement, read_statement


def changed(document, path, value):
    *outer, last = path
    inner = document
    for key in outer:
        inner = inner[key]
    inner[last] = value
    return document


def statement(equation="x - a", roots=(), parameters=None, **more):
    document = certificate([equation], list(roots), {}, **more) | {"format": "verified-roots/2"}
    if parameters:
        document["problem"]["parameters"] = {name: ["1", "2"] for name in parameters}
    return read_statement(Value(document))


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (["complete"], 1, "expected true or false"),
        (["undecided"], {}, "expected a list"),
        (["roots", 0, "lower"], ["2", "2"], "expected a list of length 1"),
        (["problem", "equations"], ["x^3 - 2*x - 5", "x"], "expected a list of length 1"),
        (["roots", 0, "multiplicity"], True, "expected an integer"),
        (["roots", 0, "multiplicity"], "1", "expected an integer"),
        (["roots", 0, "multiplicity"], 0, "at least 1"),
        (["roots", 0, "lower"], ["1/00"], "not a number"),
        (["problem", "parameters"], {"a": ["1", "2"]}, "not defined here"),
        (["undecided"], [{"lower": ["0"], "upper": ["1"], "reason": "", "count": 1}], "not defined here"),
    ],
)
def test_a_value_of_the_wrong_kind_is_unreadable(path, value, reason):
    assert_refused(changed(cubic(), path, value), reason, 2)


def test_a_required_key_is_required_even_if_it_is_never_read():
    with pytest.raises(Unreadable, match="missing"):
        Value({"a": 1}).with_keys(["a", "b"])


def test_a_repeated_key_is_unreadable():
    text = json.dumps(cubic()).replace('"complete"', '"complete": false, "complete"')
    assert_refused(text.encode(), "is repeated", 2)


def test_only_brackets_outside_strings_nest():
    assert load(b'["' + b"[" * 30 + b'"]').raw == ["[" * 30]
    for start in (b"[", b"\xef\xbb\xbf[", b'["]]]",'):
        with pytest.raises(TooLarge):
            load(start + b"[" * 20 + b"]" * 21)


@pytest.mark.parametrize("text", ["0.0", "0e5", "1e1", "10.0", "-2.50e-1", "120e-1"])
def test_decimals_are_exact(text):
    assert Value(text).number() == Fraction(text)


def test_an_index_is_not_negative():
    assert_refused(changed(cubic(), ["proof", "roots", 0, "factor"], -1), "out of range")


@pytest.mark.parametrize("count", [0, 2])
def test_each_enclosure_has_one_witness(count):
    assert_refused(changed(cubic(), ["proof", "roots"], [{"factor": 0}] * count), "one witness per enclosure")


@pytest.mark.parametrize("name", ["pi", "e", "i", "2", "y z"])
def test_each_variable_has_a_name_of_its_own(name):
    with pytest.raises(Unreadable, match="must be an identifier"):
        read_statement(Value(certificate(["x", "x"], [], {}, ["x", name])))


@pytest.mark.parametrize("name", ["x", "pi", "i", "2"])
def test_each_parameter_has_a_name_of_its_own(name):
    with pytest.raises(Unreadable, match="must be an identifier"):
        statement(parameters=["a", name])


def test_a_parameter_named_e_is_not_the_constant():
    read = statement("e", parameters="e")
    assert read.equations == (read.graph.variable(1),)


def test_enclosures_do_not_touch():
    with pytest.raises(Rejected, match="not disjoint"):
        check_statement(statement("x", [root((-1, 0)), root((0, 1))]))


def test_a_count_is_from_1_to_1000():
    def counts(count):
        read = statement("x", undecided=[[(0, 1)]])
        read.document.raw["undecided"][0]["count"] = count
        return read.counts

    assert counts(1000) == {0: 1000}
    for count in (0, 1001):
        with pytest.raises(Unreadable):
            counts(count)


@pytest.mark.parametrize(
    ("rule", "claims"),
    [
        ("subdivision", {"roots": [root((0, 3))], "complete": False}),
        ("subdivision", {"complete": True}),
        ("descartes", {"undecided": [[("-inf", "inf")]]}),
    ],
)
def test_a_rule_without_parameters_proves_nothing_about_them(rule, claims):
    with pytest.raises(Rejected, match="does not apply to a problem with parameters"):
        load_rule(statement(parameters="a", **claims), Value({"rule": rule}))


@pytest.mark.parametrize(
    ("equation", "field", "where"),
    [
        ("x^a", "real", "undefined for a negative base and at 0^0"),
        ("x^a", "complex", "undefined at 0^0"),
        ("x - 0^a", "real", "undefined for a negative base and at 0^0"),
        ("x - (1/2)^a", "real", ""),
    ],
)
def test_a_verdict_says_where_an_uncertain_power_is_undefined(equation, field, where):
    read = statement(equation, parameters="a", field=field)
    text = " ".join(remarks(read.graph, read.equations))
    assert where in text and ("undefined" in text) == bool(where)


def test_only_an_accepted_verdict_reads_accepted():
    assert str(assert_accepted(cubic())).startswith("accepted\n")
    assert str(check(changed(cubic(), ["roots", 0, "multiplicity"], 2))).startswith("rejected: ")
    assert str(check(b"{")).startswith("unreadable: ")


@pytest.mark.parametrize("allowance", [0, True, 1.5])
def test_an_allowance_is_a_whole_number(allowance):
    with pytest.raises(ValueError, match="whole number"):
        check(cubic(), allowance=allowance)


def test_a_verdict_does_not_say_that_nothing_is_proved_beside_a_count():
    proof = {"rule": "subdivision", "roots": [], "steps": []}
    document = certificate(["x^2 - 1"], [], proof, domain=[(-2, 2)], undecided=[[(-2, 2)]])
    document["format"] = "verified-roots/2"
    assert "nothing is proved" in assert_accepted(document).statement
    text = assert_accepted(changed(document, ["undecided", 0, "count"], 2)).statement
    assert "exactly 2 complex zeros" in text and "the whole domain is undecided" in text
    assert "nothing is proved" not in text
