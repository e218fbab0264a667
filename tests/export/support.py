import re

import verified_roots as vr

# Each comes after those that it needs.
THEORIES = ["terms", "line", "undefined", "poles", "multiple", "contraction", "system", "algebra"]
# The standard library's axioms for the real numbers and for machine integers.
STANDARD = {"ClassicalDedekindReals", "Classical_Prop", "FunctionalExtensionality", "PrimInt63", "Uint63"}


def exported(equations, **options):
    """A system's equations are separated by semicolons."""
    return vr.to_coq(vr.solve(*equations.split(";"), **options).certificate)


def assert_rests_on_standard_axioms(result):
    assert result.returncode == 0, result.stderr
    heading, *axioms = re.findall(r"^\S+", result.stdout, re.MULTILINE)
    assert heading == "Axioms:"
    assert axioms and {name.split(".")[0] for name in axioms} <= STANDARD
