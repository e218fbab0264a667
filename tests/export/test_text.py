"""What a script states, and what is refused. None of this needs Coq."""

import json
import re
from fractions import Fraction

import pytest

import verified_roots as vr
from tests.cli.support import run
from tests.export.support import THEORIES
from verified_roots.export.script import theory
from verified_roots.export.syntax import comment


def statement(certificate):
    return vr.to_coq(certificate).split("(* The rest is the proof")[0]


def definition(text, name):
    return re.search(rf"^Definition {name} [^\n]*?:=\s(.*?)\.$", text, re.MULTILINE | re.DOTALL)[1]


def without_comments(script):
    return re.sub(r"\(\*.*?\*\)", "", script, flags=re.DOTALL)


@pytest.mark.parametrize(
    ("equation", "domain", "f", "defined", "membership"),
    [
        ("x^3 - 2x - 5", None, "x ^ 3 - 2 * x - 5", "True", "True"),
        ("t^2 - 2", ("-1/3", "inf"), "x ^ 2 - 2", "True", "-1/3 <= x"),
        ("tan(x) - 1/x", (0.5, 1), "tan x - 1 / x", "cos x <> 0 /\\ x <> 0", "0.5 <= x <= 1"),
        (
            "sqrt(x) + log(x + 1) - pi",
            (0, 9),
            "sqrt x + ln (x + 1) - PI",
            "0 <= x /\\ 0 < x + 1",
            "0 <= x <= 9",
        ),
        ("x^x - 2", (1, 2), "Rpower x x - 2", "0 < x", "1 <= x <= 2"),
    ],
)
def test_the_statement_is_the_problem(equation, domain, f, defined, membership):
    text = statement(vr.solve(equation, domain=domain).certificate)
    assert [definition(text, name) for name in ("f", "defined", "domain")] == [f, defined, membership]
    assert "forall x, domain x -> root x -> exists low high" in definition(text, "statement")


@pytest.mark.parametrize(
    ("equation", "f", "defined"),
    [
        ("x - 2 - log(x)", "x - 2 - ln x", "0 < x"),
        ("x^(1/3) - 3/2", "power x (1/3) - 1.5", "(0 < x \\/ x = 0 /\\ 0 < 1/3)"),
        ("cbrt(x) - 1/x", "cbrt x - 1 / x", "x <> 0"),
        (
            "asin(x) - 1",
            "2 * atan (x / (1 + sqrt (1 - x ^ 2))) - 1",
            "0 <= 1 - x ^ 2 /\\ 1 + sqrt (1 - x ^ 2) <> 0",
        ),
    ],
)
def test_a_function_with_undefined_parts_loses_no_point_where_it_is_defined(equation, f, defined):
    text = statement(vr.solve(equation, domain=(-5, 5)).certificate)
    assert [definition(text, name) for name in ("f", "defined")] == [f, defined]
    assert "forall x, domain x -> defined x" not in text


def test_the_multiplicities_are_stated():
    text = statement(vr.solve("(x - 1)^3 * (x + 2)^2 * x").certificate)
    entries = definition(text, "enclosures").split()
    assert " ".join(entries) == "[ (-2, -2, 2%nat); (0, 0, 1%nat); (1, 1, 3%nat)]"
    assert "root x -> multiplicity x m" in definition(text, "statement")


def test_the_statement_is_the_system():
    solution = vr.solve("x*y = 1", "y = log(x)", domain=[(-1, 2), ("1/3", 0.75)])
    text = statement(solution.certificate)
    assert [definition(text, name) for name in ("f1", "f2", "defined", "domain")] == [
        "x * y - 1",
        "y - ln x",
        "0 < x",
        "[(-1, 2); (1/3, 0.75)]",
    ]
    (root,) = json.loads(solution.certificate.to_json())["roots"]
    sides = re.findall(r"\((\S+), (\S+)\)", definition(text, "enclosures"))
    assert [tuple(map(Fraction, side)) for side in sides] == [
        tuple(map(Fraction, side)) for side in zip(root["lower"], root["upper"], strict=True)
    ]
    assert "inside domain p -> solution p -> exists box" in definition(text, "statement")
    assert "domain" not in statement(solution[0].certificate)


def test_the_names_of_a_system_reach_a_comment_only():
    certificate = json.loads(vr.solve("a^2 = 2", "a = b", domain=[(0, 2)] * 2).certificate.to_json())
    expected = without_comments(vr.to_coq(certificate))
    for a, b in [("y", "x"), ("Qed", "Admitted"), ("x2", "x1")]:
        certificate["problem"] |= {"variables": [a, b], "equations": [f"{a}^2 - 2", f"{a} - {b}"]}
        script = vr.to_coq(certificate)
        assert without_comments(script) == expected
        assert f"The unknown  {a}  is called x1 below." in script


def test_the_enclosures_are_the_certificates():
    certificate = json.loads(vr.solve("(3x + 1)(x^2 - 2e-40)(x - 1e40)").certificate.to_json())
    pairs = re.findall(r"\((\S+), (\S+)\)", definition(statement(certificate), "enclosures"))
    assert len(pairs) == 4
    assert [tuple(map(Fraction, pair)) for pair in pairs] == [
        (Fraction(root["lower"][0]), Fraction(root["upper"][0])) for root in certificate["roots"]
    ]


def test_a_single_root_says_that_there_may_be_others():
    text = statement(vr.solve("x^2 - 2")[1].certificate)
    assert "there may be other roots" in text
    assert "domain" not in text


@pytest.mark.parametrize("name", THEORIES)
def test_nothing_is_assumed(name):
    text = without_comments(theory(name))
    assert f"Module {name.capitalize()}" in text
    assert not re.search(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Hypothesis|Unset)\b", text)


@pytest.mark.parametrize("name", ["Qed", "Admitted", "f", "PI", "R", "_", "α"])
def test_the_name_of_the_unknown_reaches_a_comment_only(name):
    certificate = json.loads(vr.solve("x^2 - 2").certificate.to_json())
    expected = without_comments(vr.to_coq(certificate))
    certificate["problem"] |= {"variables": [name], "equations": [f"{name}^2 - 2"]}
    assert without_comments(vr.to_coq(certificate)) == expected


@pytest.mark.parametrize("text", ["*) Axiom a : False. (*", "(*)", "((**))", '"', "a\n*)", "a" * 399 + "*)"])
def test_text_cannot_leave_a_comment(text):
    assert not re.search(r'\(\*|\*\)|"|\n', comment(text))


@pytest.mark.parametrize(
    ("equations", "options", "cause"),
    [
        (["z^2 + 1"], {"complex": True}, "complex"),
        (["x^2 + y^2 = 4", "x = y"], {}, "must be a bounded box"),
        (["x^2 = y", "y = 0"], {"domain": [(-1, 1)] * 2}, r"near \(0, 0\) has multiplicity 2"),
        (["erf(x) = y", "x + y = 1"], {"domain": [(0, 1)] * 2}, "special function erf"),
        (["1 - cos(x)"], {"domain": (1, 7)}, r"near 6\.28319 has multiplicity 2"),
        (["sqrt(x)"], {"domain": (0, 1)}, "near 0 is not shown to be a simple root"),
        (["x*log(x) + 0.1"], {"domain": (0, 2)}, "cannot exclude roots near 0$"),
        (["x*atan(1/x) = 0.9"], {"domain": (1, "inf")}, "use a bounded domain"),
        (["besselj(1/3, x)"], {"domain": (1, 4)}, "special function besselj$"),
        (["erf(x) = 1/2"], {"domain": (0, 1)}, "special function erf"),
        (["x^2 - 2"], {"digits": 3100}, "more than 3,000 digits"),
        (["x^5001 - 2"], {"domain": (0, 2)}, "exponent is above 5,000"),
    ],
)
def test_what_is_not_covered_is_refused(equations, options, cause):
    certificate = vr.solve(*equations, **options).certificate
    with pytest.raises(vr.InputError, match=f"^cannot export to Coq: .*{cause}"):
        vr.to_coq(certificate)


def test_undecided_regions_are_refused():
    certificate = json.loads(vr.solve("x^2 - 2").certificate.to_json())
    certificate |= {"complete": False, "undecided": [{"lower": ["5"], "upper": ["6"], "reason": "none"}]}
    with pytest.raises(vr.InputError, match="leaves undecided regions"):
        vr.to_coq(certificate)


def test_every_kind_of_source_gives_the_same_script(tmp_path):
    certificate, path = vr.solve("x^3 - 2x - 5").certificate, tmp_path / "cubic.json"
    certificate.save(path)
    script = vr.to_coq(certificate)
    for source in (path, str(path), path.read_bytes(), json.loads(path.read_bytes())):
        assert vr.to_coq(source) == script
    assert run("export", path, "--to", "coq") == (0, script, "")


@pytest.mark.parametrize("source", [None, 3, b"{", {"format": object()}, "no such file.json"])
def test_an_unreadable_source_is_refused(source):
    with pytest.raises(vr.InputError, match="the certificate is unreadable"):
        vr.to_coq(source)


@pytest.mark.parametrize(
    ("solved", "stated", "cause"),
    [("erf(x)", "erf(x)", "special function"), ("x^2 - 2", "x^2 - 3", "is rejected")],
)
def test_the_command_refuses_with_one_message(tmp_path, solved, stated, cause):
    certificate, path = json.loads(vr.solve(solved).certificate.to_json()), tmp_path / "roots.json"
    certificate["problem"]["equations"] = [stated]
    path.write_text(json.dumps(certificate))
    code, out, err = run("export", path, "--to", "coq")
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err
