"""A jump across 0 is no root, a root on a jump is one, and no rule takes a step function for continuous."""

import json
from fractions import Fraction

import pytest

import verified_roots as vr
from tests.support import assert_accepted, solved


@pytest.mark.parametrize(
    ("text", "domain", "roots"),
    [
        ("x + floor(x) = 3.5", None, []),
        ("x + floor(x) = 1.5", None, []),
        ("x + floor(x) = 3", None, []),
        ("x + floor(x) = 2.5", None, ["1.5"]),
        ("x + floor(x) = 4", None, ["2"]),
        ("x + ceil(x) = 4", None, ["2"]),
        ("x + ceil(x) = 3", None, []),
        ("floor(x) = 2.5", None, []),
        ("floor(x) = 2x - 1.3", None, ["0.65", "1.15"]),
        ("floor(x^2) + x = 3", None, []),
        ("x - floor(x)", (-1, 1), ["-1", "0", "1"]),
        ("floor(x) = 2", (0, 2), ["2"]),
        ("x + round(x) = 1", None, []),
        ("x + round(x) = 2.2", None, ["1.2"]),
        ("(x - 0.5)*(round(x) + 0.25)", None, ["0.5"]),
        ("sign(x) + x", None, ["0"]),
        ("sign(x) + x = 1", None, []),
        ("sign(x^2 - 2)", None, ["-1.41421", "1.41421"]),
        ("atan2(x, -1) = 1", None, []),
        ("atan2(x, -1) = pi", None, ["0"]),
        ("atan2(1, x) = pi/2", None, ["0"]),
        ("max(x, 2x, x^2) = 3", None, ["-1.73205", "1.5"]),
        ("floor(floor(x)/2) + x = 3.5", None, ["2.5"]),
        ("floor(pi)*x = floor(2)*3", None, ["2"]),
    ],
)
def test_roots_beside_and_on_jumps(text, domain, roots):
    assert [str(root) for root in solved(text, domain=domain, digits=6)] == roots


def test_many_jumps_are_pruned():
    solution = solved("x - floor(x) = 0.3", domain=(0, 120))
    assert '"prune"' in solution.certificate.to_json()
    assert [root.lower <= k + Fraction(3, 10) <= root.upper for k, root in enumerate(solution)] == [
        True
    ] * 120


def test_a_system_with_the_cut_of_atan2():
    (root,) = solved("atan2(y, x) = 3", "x^2 + y^2 = 1", digits=6)
    assert str(root) == "(-0.989992, 0.141120)"  # cos(3) and sin(3)


@pytest.mark.parametrize(
    "text", ["floor(x) = 2", "sign(x) = 1", "max(x, 0)", "min(x, 1) = x", "round(x^2) = 3"]
)
def test_a_flat_stretch_is_infinitely_many_roots(text):
    with pytest.raises(vr.InfiniteSolutionsError):
        vr.solve(text)


@pytest.mark.parametrize("text", ["x + round(x) = 0.5", "x + round(x) = 1.5"])
def test_a_root_that_depends_on_the_rule_for_ties_is_undecided(text):
    solution = vr.solve(text)
    (region,) = solution.undecided
    assert not len(solution) and region.lower <= Fraction(1, 2) <= region.upper and "tie" in region.reason
    assert_accepted(solution.certificate)


def test_the_reason_at_a_jump_of_floor_does_not_speak_of_round():
    (region,) = vr.solve("floor(x^2) + x^2 = 4", domain=(1, 2), digits=5).undecided
    assert region.lower**2 <= 2 <= region.upper**2
    assert "jumps" in region.reason and "round" not in region.reason


def certificate(equation, domain, steps, root=None, version=2):
    """A root is its enclosure, its multiplicity and its witness."""
    roots = [{"lower": root[0][:1], "upper": root[0][1:], "multiplicity": root[1]}] if root else []
    return {
        "format": f"verified-roots/{version}",
        "problem": {"variables": ["x"], "equations": [equation], "field": "real", "domain": [domain]},
        "roots": roots,
        "complete": True,
        "undecided": [],
        "proof": {
            "rule": "subdivision",
            "roots": [{"box": [domain], **root[2]}] if root else [],
            "steps": steps,
        },
    }


ROOT, NO_ROOT = [{"rule": "root", "index": 0}], {"rule": "no-root"}
MONOTONE = {"steps": [{"rule": "monotone"}]}


def branch(of, result, **keys):
    return [{"rule": "rewrite", "branches": [{"of": of, **keys}], "as": result}, NO_ROOT]


def beside(at, *parts):
    return {"at": at, "steps": [{"rule": "beside", "at": at, "parts": list(parts)}]}


#: A proof, with a true statement for the first equation and a false one for the second.
FORGERIES = {
    "a change of sign": (
        "x + floor(x/4) - 2",
        "x + floor(x) - 3.5",
        ["1.5", "2.5"],
        ROOT,
        (["1.9", "2.1"], None, MONOTONE),
    ),
    "a regular root": (
        *("x + floor(x/4) - 2", "x + floor(x) - 3.95", ["1.5", "2.5"], ROOT),
        (["1.6", "2.4"], 1, {"centre": ["2"]}),
    ),
    "monotone up to a jump that lands on 0": (
        *("x - 1.5 - floor(x/4)/2", "x - 1.5 - floor(x/2)/2", ["1", "2"], ROOT),
        (["1.4", "1.6"], 1, MONOTONE),
    ),
    "the mean value form up to a jump": (
        *("x - x + 1 - floor(x/4)", "x - x + 1 - floor(x/2)", ["1", "2"]),
        [{"rule": "no-root", "order": 1, "centre": ["1"]}],
    ),
    "the mean value form from a jump": (
        *("x - x + floor(x/4) + 1", "x - x + floor(x/2)", ["1", "2"]),
        [{"rule": "no-root", "order": 1, "centre": ["2"]}],
    ),
    "a slope across a jump": (
        *("x - x + 1 - floor(x/4)", "x - x + 1 - floor(x/2)", ["1", "3"]),
        [
            {
                "rule": "no-root",
                "parts": [
                    {"of": "x - x", "slope": "0", "centre": "1"},
                    {"of": "floor(x/2)", "slope": "0", "centre": "1"},
                ],
            }
        ],
    ),
    "beside a jump": (
        *("x - 2 + floor(x/4)", "2 - x + floor(x/2) - 1", ["0.5", "2.5"], ROOT),
        (["2", "2"], None, beside("2", "x - 2")),
    ),
    "the only zero": (
        *("x - 2 + floor(x/4)", "2 - x + floor(x/2) - 1", ["0.5", "2.5"], ROOT),
        (["2", "2"], None, {"at": "2", "steps": [{"rule": "only-zero", "at": "2", "vanishing": 1}]}),
    ),
    "a multiplicity on a jump": (
        *("x + sign(x + 1) - 1", "x + sign(x)", ["0", "0"], ROOT),
        (["0", "0"], 1, {"at": "0", "steps": [{"rule": "point"}]}),
    ),
    "a root where a part has no value": (
        *("sign(x)*log(1 + x)", "sign(x)*log(x)", ["0", "0"], ROOT),
        (["0", "0"], None, {"at": "0", "steps": [{"rule": "point"}]}),
    ),
    **{
        f"a root at a tie, rounded to {n}": (
            *(f"floor(x + {n}) - {n}", f"round(x) - {n}", ["0.5", "0.5"], ROOT),
            (["0.5", "0.5"], None, {"at": "0.5", "steps": [{"rule": "point"}]}),
        )
        for n in (0, 1)
    },
    **{
        f"no root at a tie, rounded to {n}": (
            *("round(x) - 0.5", f"round(x) - {n}", ["0.5", "0.5"]),
            [{"rule": "no-root", "cases": {"of": "round(x)", "at": "0"}}],
        )
        for n in (0, 1)
    },
    "a step function of one that jumps": (
        *("x - x + 1 - floor(floor(x/4))", "x - x + 1 - floor(floor(x/2))", ["1", "2"]),
        [{"rule": "no-root", "order": 1, "centre": ["1"]}],
    ),
    "a series at a jump": (
        *("floor(x + 1/2) + x - 3", "floor(x) - 1", ["1.9", "1.99"]),
        [{"rule": "no-root", "series": {"at": "2", "terms": 2}}],
    ),
    "the lag of floor": ("x - floor(x) - 1", "x - floor(x)", ["-inf", "inf"], [NO_ROOT]),
    "the lag of round": ("round(x) - x - 0.6", "round(x) - x - 0.5", ["-inf", "inf"], [NO_ROOT]),
}


def verdict(document, tmp_path):
    (tmp_path / "c.json").write_text(json.dumps(document))
    return vr.check(tmp_path / "c.json")


@pytest.mark.parametrize("name", FORGERIES)
def test_a_proof_that_ignores_a_jump_is_rejected(name, tmp_path):
    true, false, *rest = FORGERIES[name]
    assert verdict(certificate(true, *rest), tmp_path)
    assert verdict(certificate(false, *rest), tmp_path).exit_code == 1


@pytest.mark.parametrize(
    ("equation", "steps", "true", "false"),
    [
        ("floor(x) - 2", branch("floor(x)", "-1", value="1"), ["1", "1.9"], ["1", "2"]),
        ("abs(x) - x - 1", branch("x", "-1", sign="+"), ["0", "inf"], ["-1", "inf"]),
        ("abs(x) + x - 1", branch("x", "-1", sign="-"), ["-inf", "0"], ["-inf", "1"]),
    ],
)
def test_a_branch_must_hold_on_the_whole_region(equation, steps, true, false, tmp_path):
    assert verdict(certificate(equation, true, steps), tmp_path)
    assert verdict(certificate(equation, false, steps), tmp_path).exit_code == 1
    assert verdict(certificate(equation, true, steps, version=1), tmp_path).exit_code == 2


def test_a_cell_with_a_jump_has_no_model(tmp_path):
    steps = [{"rule": "prune", "tree": "EAGC"}]  # linearise, and exclude
    assert verdict(certificate("1 - floor(x/4)", ["1", "2.5"], steps), tmp_path)
    assert verdict(certificate("1 - floor(x/2)", ["1", "2.5"], steps), tmp_path).exit_code == 1


def test_the_lower_branch_of_lambert_is_not_defined_beyond_0(tmp_path):
    witness = ["1", "1"], None, {"at": "1", "steps": [{"rule": "point"}]}
    assert verdict(certificate("0*lambertwm1(x - 1.25)", ["1", "1"], ROOT, witness), tmp_path)
    assert verdict(certificate("0*lambertwm1(x - 1)", ["1", "1"], ROOT, witness), tmp_path).exit_code == 1


@pytest.mark.parametrize(
    ("call", "version"),
    [
        *((call, 1) for call in ("floor(x)", "besselj(1/2, x)", "hypot(x, 1)")),
        *(
            (call, 2)
            for call in (
                "gammap(0, x)",
                "hyp1f1(1, -2, x)",
                "besselk(x, x)",
                "polygamma(1/2, x)",
                "max(x)",
                "signum(x)",
            )
        ),
    ],
)
def test_a_call_outside_its_format_is_unreadable(call, version, tmp_path):
    assert (
        verdict(certificate(f"{call}^2 + 1", ["1", "2"], [NO_ROOT], version=version), tmp_path).exit_code == 2
    )
