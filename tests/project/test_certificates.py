"""The published certificates are accepted, and state the roots that the texts and mpmath give."""

import json
import re
import shlex
import subprocess
import sys
from fractions import Fraction

import mpmath
import pytest

from tests.support import PROJECT, assert_accepted, data, exact
from tests.trust.formulas import rational

FOLDER = PROJECT / "certificates"
FILES = sorted(FOLDER.glob("*.json"))
EXAMPLES = data("examples.json")


def boxes(name):
    roots = json.loads((FOLDER / f"{name}.json").read_bytes())["roots"]
    return [list(zip(map(rational, r["lower"]), map(rational, r["upper"]), strict=True)) for r in roots]


def assert_encloses(name, points, decimals):
    slack = Fraction(1, 10**decimals)
    for box, point in zip(boxes(name), sorted(points), strict=True):
        assert all(low - slack <= x <= high + slack for (low, high), x in zip(box, point, strict=False))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_each_is_accepted_and_complete_at_500_digits(path):
    assert_accepted(path)
    assert json.loads(path.read_bytes())["complete"]
    assert all((high - low) * 10**499 <= abs(high) for box in boxes(path.stem) for low, high in box)


@pytest.mark.parametrize("entry", EXAMPLES["true_roots"], ids=lambda entry: entry["id"])
def test_each_polynomial_of_the_texts_has_one(entry):
    points = [(exact(root["re"]), exact(root["im"])) for root in entry["roots"]]
    assert_encloses(entry["id"].replace("sh-", "shafarevich-"), points, 58)


def test_the_system_of_the_texts():
    points = [(exact(point["x"]), exact(point["y"])) for point in EXAMPLES["system_real_solutions"]]
    assert_encloses("essay-system", points, 58)
    assert_encloses("essay-system-box", [(x, y) for x, y in points if 0.5 <= x <= 1 <= y <= 2], 58)


def test_the_solutions_in_three_unknowns_are_those_of_mpmath():
    def system(x, y, z):
        return x**2 + y**2 + z**2 - 4, x * y - z, mpmath.exp(x) - y - z

    starts = [(-2, -0.1, 0.3), (-1.3, -0.9, 1.2), (-0.7, 1.6, -1), (0.9, 1.3, 1.2)]
    with mpmath.workdps(540):
        points = [tuple(exact(str(x)) for x in mpmath.findroot(system, start)) for start in starts]
    assert_encloses("three-unknowns", points, 530)


def test_the_zeros_of_zeta_are_those_of_mpmath():
    with mpmath.workdps(50):
        points = [(Fraction(1, 2), exact(str(mpmath.zetazero(k).imag))) for k in range(1, 6)]
    assert_encloses("zeta", points, 45)


def test_the_roots_of_functions_are_those_of_mpmath():
    with mpmath.workdps(540):
        expected = {
            "dottie": [mpmath.findroot(lambda x: mpmath.cos(x) - x, 1)],
            "kepler": [mpmath.findroot(lambda x: x - 9 * mpmath.sin(x) / 10 - 1, 2)],
            "bessel-j0": [mpmath.besseljzero(0, k) for k in range(1, 11)],
        }
        for name, roots in expected.items():
            assert_encloses(name, [(exact(str(root)),) for root in roots], 530)


def test_ten_of_wilkinsons_roots_leave_the_axis():
    assert sum(imaginary != (0, 0) for _, imaginary in boxes("wilkinson")) == 10


def test_the_command_in_the_index_rebuilds_them(tmp_path):
    (command,) = re.findall("^verified-roots (batch .*)", (FOLDER / "README.md").read_text("utf-8"), re.M)
    (rebuilt := tmp_path / "certificates").mkdir()
    (rebuilt / "problems.csv").write_bytes((FOLDER / "problems.csv").read_bytes())
    subprocess.run([sys.executable, "-m", "verified_roots", *shlex.split(command)], cwd=tmp_path, check=True)
    assert [path.name for path in sorted(rebuilt.glob("*.json"))] == [path.name for path in FILES]
    for path in FILES:
        new, published = (json.loads(file.read_bytes()) for file in (rebuilt / path.name, path))
        assert new["problem"] == published["problem"] and len(new["roots"]) == len(published["roots"])
