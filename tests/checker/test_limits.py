"""Malformed and absurd files are refused by a process whose time and memory are capped."""

import json
import subprocess
import sys

import pytest

from tests.checker.algebraic import cubic, descartes, factor
from tests.checker.test_subdivision import NO_ROOT, UNIT, certificate, only_zero, step
from tests.support import PROJECT

CAPPED_CHECKER = """
import resource, sys
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
from verified_roots.checker.command import main
sys.exit(main())
"""
CUBIC = json.dumps(cubic())


def no_root(equation, *steps):
    return json.dumps(certificate(equation, UNIT, list(steps or [NO_ROOT])))


REFUSALS = [
    ("is repeated", CUBIC.replace('"others": []', '"others": [], "others": []')),
    ("not an integer", CUBIC.replace('"power": 1', '"power": NaN')),
    ("not defined here", CUBIC.replace('"others": []', '"others": [], "trust": true')),
    ("proof.rule", CUBIC.replace("descartes", "sturm")),
    ("steps[0].rule", no_root("x", step("trust"))),
    ("found 'verified-roots/3'", CUBIC.replace("roots/1", "roots/3")),
    ("not UTF-8 JSON", CUBIC[:-1]),
    ("nested more than 20", "[" * 10**6),
    ("nested more than 10,000", no_root("(" * 10**6)),
    ("more memory", no_root("sin(x)", step("no-root", bits=10**99))),
    ("more memory", CUBIC.replace("2.09456", "1e9999999999")),
    ("more memory", CUBIC.replace('"-1"', '"0x1p-9999999999"')),
    ("more work", no_root("x - 1e999999999")),
    ("more work", no_root("x - 9^(9^9)")),
    ("more work", no_root("x*1e999999")),
    ("does not exclude 0", no_root("x^(10^100) - 1/2")),
    ("does not exclude 0", no_root("x*exp(exp(exp(exp(exp(x + 9)))))")),
    ("more work", no_root("zeta(x - 1e1000)")),
    ("not shown to lie", no_root("x", only_zero("pi^1e99", 200))),
    ("product of the factors", json.dumps(descartes("x^(10^100)", [], []))),
    ("a degree is too high", json.dumps(descartes("x^(10^100) + 1", [], []))),
    ("is allowed", json.dumps(descartes("(x + 1e999)^20000 + 1", [], []))),
    (
        "is allowed",
        json.dumps(descartes("x^200 + 1", [], [factor(1, *[0] * 199, 1)], [("-1e99999", "1e99999")])),
    ),
]


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are those of Linux")
def test_refusals_fit_the_caps(tmp_path):
    paths = [tmp_path / f"{index}.json" for index in range(len(REFUSALS))]
    for path, (_, text) in zip(paths, REFUSALS, strict=True):
        path.write_text(text)
    result = subprocess.run(
        [sys.executable, "-c", CAPPED_CHECKER, *paths], cwd=PROJECT, capture_output=True, text=True
    )
    assert (result.returncode, result.stderr) == (2, ""), result.stdout
    for line, (reason, _) in zip(result.stdout.splitlines(), REFUSALS, strict=True):
        assert reason in line
