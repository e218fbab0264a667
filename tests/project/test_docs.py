"""Every example in the README and the manual is run, and every link leads somewhere.

A `pycon` block is a doctest. In a `console` block, each `$ ` line is run by bash, and must print the lines
after it; `...` matches anything. The blocks of a page share one empty directory.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig

import pytest

import verified_roots as vr
from tests.support import PROJECT

PAGES = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md")), PROJECT / "certificates" / "README.md"]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# `sh` blocks install, test or measure the project itself; the others are shown and not run.
LANGUAGES = {"pycon", "console", "sh", "text", "json", "coq"}

# The command runs this checkout, installed or not.
PROGRAM = f'verified-roots() {{ {shlex.quote(sys.executable)} -m verified_roots "$@"; }}'
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(PROJECT)))


def run_python(source, names):
    test = doctest.DocTestParser().get_doctest(source, names, "example", None, 0)
    report = []
    result = doctest.DocTestRunner(optionflags=FLAGS).run(test, out=report.append, clear_globs=False)
    assert result.attempted and not result.failed, "".join(report)
    names.update(test.globs)


def run_shell(source):
    if not shutil.which("bash"):
        pytest.skip("the examples are written for bash")
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    environment = os.environ | {"PATH": path, "PYTHONIOENCODING": "utf-8"}
    first, *examples = re.split(r"^\$ ", source, flags=re.MULTILINE)
    assert examples and not first
    for example in examples:
        command, expected = re.split(r"(?<!\\)\n", example, maxsplit=1)
        printed = subprocess.run(
            ["bash", "-c", f"{PROGRAM}; exec 2>&1; {command}"],
            env=environment,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            check=False,
        ).stdout
        matches = doctest.OutputChecker().check_output(expected, printed, FLAGS)
        assert matches, f"$ {command}\n{printed}"


@each_page
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"vr": vr}
    for language, source in BLOCK.findall(page.read_text(encoding="utf-8")):
        assert language in LANGUAGES, source
        if language == "pycon":
            run_python(source, names)
        elif language == "console":
            run_shell(source)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text(encoding="utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links(page):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert not [page for page in PAGES[1:] if f"({page.relative_to(PROJECT).as_posix()})" not in readme]
