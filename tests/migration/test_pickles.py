"""Pickles that earlier versions wrote still load, whole. What they must say was recorded by their writer."""

import json
import pickle
import subprocess
import sys
import zipfile
from fractions import Fraction

import pytest

import verified_roots as vr
from tests.migration.freeze import DIGITS, facts, plain_values, root_facts, statement
from tests.support import PROJECT, assert_accepted

ARCHIVES = sorted((PROJECT / "tests" / "data").glob("pickles-*.zip"))
RELEASED = PROJECT / "tests" / "data" / "pickles-0.1.0.zip"
each_archive = pytest.mark.parametrize("archive", ARCHIVES, ids=lambda path: path.stem)


def read(archive, name):
    with zipfile.ZipFile(archive) as file:
        return file.read(name)


def load(archive, name):
    return pickle.loads(read(archive, name))


SAMPLES = [
    pytest.param(archive, f"{use}/{name}", expected, id=f"{archive.stem}, {use}, {name}")
    for archive in ARCHIVES
    for name, expected in json.loads(read(archive, "expected")).items()
    # Today's pickles are the same before and after a result is used.
    for use in (("fresh", "used") if archive == RELEASED else ("used",))
]


@pytest.mark.parametrize(("archive", "name", "expected"), SAMPLES)
def test_a_solution_and_a_root(archive, name, expected):
    solution, last = load(archive, name)
    assert type(solution) is vr.Solution and {type(root) for root in (*solution, *last)} <= {vr.Root}
    assert facts(solution) == {key: expected[key] for key in ("problem", "roots", "undecided")}
    assert statement(solution.certificate) == expected["statement"]
    assert_accepted(solution.certificate)
    refined = [root.refine(DIGITS).value for root in solution[:4]]
    assert json.loads(json.dumps(refined)) == expected["refined"][:4]
    for root in last:
        assert root == solution[-1] and root_facts(root) == expected["roots"][-1]
        assert_accepted(root.certificate)
        assert root.certificate.to_dict()["roots"] == expected["statement"]["roots"][-1:]
    assert pickle.loads(pickle.dumps(solution)) == solution


@each_archive
def test_the_other_results(archive):
    assert load(archive, "values") == plain_values()
    certificate = load(archive, "certificate")
    assert type(certificate) is vr.Certificate and vr.check(certificate)
    assert [len(vr.solve(file)) for file in load(archive, "files")] == [4, 2]
    kinds = [vr.Solution, vr.InfiniteSolutionsError, vr.InputError, vr.LimitError]
    assert [type(result) for result in load(archive, "many")] == kinds
    assert type(load(archive, "warning")) is vr.InexactFloatWarning


@pytest.mark.parametrize(
    ("flags", "name", "use"),
    [([], "fresh/complex", "[0][0].refine(50)"), (["-S"], "certificate", ".to_dict()")],
)
def test_a_pickle_is_the_first_to_import_the_package(flags, name, use):
    script = f"import pickle, sys; pickle.load(sys.stdin.buffer){use}"
    subprocess.run([sys.executable, *flags, "-c", script], input=read(RELEASED, name), check=True)


def test_a_damaged_pickle_leaves_the_package_as_it_was():
    with pytest.raises(pickle.UnpicklingError):
        pickle.loads(read(RELEASED, "used/real").replace(b"RealRoot\x94\x93", b"RealRoot\x94\xff"))
    from verified_roots.arithmetic.interval import Span

    assert pickle.loads(pickle.dumps(Span())) == Span(None, None)
    assert load(RELEASED, "used/real")[0][0].lower > Fraction("2.0945")
