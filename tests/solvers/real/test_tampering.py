"""An honest certificate stops being accepted when its statement is made false."""

import pytest

import verified_roots as vr

PROBLEMS = {
    "polynomial": (["(x^2 - 2)(x - 3)"], {"domain": (0, 4)}),
    "complex": (["z^3 - 2"], {"complex": True, "domain": [(-2, 0), (-2, 2)]}),
    "system": (["x^2 + y^2 = 4", "xy = 1"], {"domain": [(0, 3), (-3, 3)]}),
    "function": (["cos(x) = x/9"], {"domain": (0, 6)}),
}


def drop_root(document):
    del document["roots"][0]


def drop_root_and_witness(document):
    del document["roots"][0], document["proof"]["roots"][0]


def move_enclosure(document):
    root = document["roots"][0]
    root["lower"], root["upper"] = (
        root["upper"],
        [end + "1" if end[0] != "-" else end[:-3] for end in root["upper"]],
    )


def change_equation(document):
    document["problem"]["equations"][0] += " + 1e-20"


def widen_domain(document):
    document["problem"]["domain"][0] = ["-9", "9"]


def raise_multiplicity(document):
    document["roots"][0]["multiplicity"] = 2


@pytest.mark.parametrize("kind", PROBLEMS)
@pytest.mark.parametrize(
    "tamper",
    [drop_root, drop_root_and_witness, move_enclosure, change_equation, widen_domain, raise_multiplicity],
)
def test_a_false_statement_is_rejected_with_a_reason(kind, tamper):
    equations, options = PROBLEMS[kind]
    document = vr.solve(*equations, **options).certificate.to_dict()
    assert vr.check(document)
    tamper(document)
    verdict = vr.check(document)
    assert not verdict and verdict.exit_code == 1 and verdict.reason
    assert tamper is not raise_multiplicity or "multiplicity" in verdict.reason
