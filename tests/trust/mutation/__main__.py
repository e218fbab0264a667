"""Mutate the checker, and see whether a test that reaches the changed line fails. Needs fork."""

import argparse
import ast
import gc
import importlib
import itertools
import json
import pickle
import pkgutil
import re
import sys
from collections import Counter, defaultdict
from dataclasses import replace
from fnmatch import fnmatch
from pathlib import Path

import hypothesis
import pytest

from tests.support import PROJECT

from . import patching, trials
from .mutants import mutants_of, owner_of

CHECKER = PROJECT / "verified_roots" / "checker"
TESTS = [
    "tests/checker",
    "tests/functions",
    "tests/solvers",
    "tests/project/test_released_certificates.py",
    "tests/project/test_certificates.py",
]
# The meter's prices and the verdict's words have no say in what is accepted.
LEFT_OUT = ["analytic/costs.py", "core/meter.py", "core/wording.py", "command.py", "__main__.py"]


def places(path):
    """For each line number, a name that stays the same when other lines move."""
    source = path.read_text(encoding="utf-8")
    lines, repeats, found = source.splitlines(), Counter(), {}
    for definition in ast.parse(source).body:
        for number in range(definition.lineno, definition.end_lineno + 1):
            line = (path.relative_to(CHECKER).as_posix(), owner_of(definition), lines[number - 1].strip())
            repeats[line] += 1
            found[number] = (*line, repeats[line])
    return found


class Run:
    """A plugin that takes the place of pytest's loop over the tests."""

    def __init__(self, options, mutants):
        self.options, self.mutants = options, mutants
        self.places = {path: places(path) for path in CHECKER.rglob("*.py")}
        self.seconds, self.reaching = {}, defaultdict(set)
        self.tried_alone, self.killers = set(), defaultdict(list)

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            raise SystemExit("The tests could not be collected.")
        self.items = {item.nodeid: item for item in session.items}
        for module in pkgutil.walk_packages([str(CHECKER.parent)], "verified_roots."):
            if not module.name.endswith("__main__"):
                importlib.import_module(module.name)
        self.functions = patching.loaded_functions()
        gc.freeze()
        for path, items in itertools.groupby(session.items, lambda item: item.path):
            self.survey(path, list(items))
        for mutant in self.mutants:
            line = json.dumps([mutant.name, *self.judge(mutant)])
            with open(self.options.folder / "outcomes.jsonl", "a", encoding="utf-8") as outcomes:
                print(line, file=outcomes)
        return True

    def survey(self, path, items):
        stored = self.options.folder / ".".join(path.relative_to(PROJECT).with_suffix(".pickle").parts)
        tests = [item.nodeid for item in items]
        key = (path.read_bytes(), tests)
        if not stored.exists() or pickle.loads(stored.read_bytes())[0] != key:
            seconds, files = trials.survey(items, CHECKER)
            lines = {
                self.places[Path(file)].get(number): reaching
                for file, numbers in files.items()
                for number, reaching in numbers.items()
            }
            stored.write_bytes(pickle.dumps((key, seconds, lines)))
        _, seconds, lines = pickle.loads(stored.read_bytes())
        self.seconds |= zip(tests, seconds, strict=True)
        for line, reaching in lines.items():
            self.reaching[line].update(sys.intern(test) for test in reaching if test)

    def tests_for(self, mutant):
        """Those that reach the change, as many as the time allows; first what killed its neighbours."""
        numbered = self.places[CHECKER / mutant.file]
        # A line with no code of its own is reached with its statement.
        lines = [numbered[mutant.node.lineno]]
        if not self.reaching[lines[0]]:
            lines = [numbered[mutant.statement.lineno]]
        if mutant.at_import or (mutant.derived and not self.reaching[lines[0]]):
            owners = ",".join(map(owner_of, [mutant.definition, *mutant.derived]))
            names = re.compile(rf"\b({owners.replace(',', '|')})\b")
            lines = [line for line in self.reaching if line and names.search(line[2])]
        reaching = set().union(*(self.reaching[line] for line in lines))
        allowed = self.options.seconds
        reaching = {test for test in reaching if self.seconds[test] <= 2 * allowed}
        killers = [test for test in reversed(self.killers[mutant.file]) if test in reaching]
        tests = list(dict.fromkeys(killers[:6] + trials.in_turns(reaching, self.seconds)))
        spent = itertools.accumulate((self.seconds[test] for test in tests), initial=0)
        return [test for test, before in zip(tests, spent, strict=False) if before <= allowed]

    def trial(self, mutant, tests):
        module = sys.modules[f"{patching.PACKAGE}.{mutant.file[:-3]}".replace("/", ".")]
        items = [self.items[test] for test in tests]
        return trials.first_failure(
            items, self.seconds, lambda: patching.apply(mutant, module, self.functions)
        )

    def judge(self, mutant):
        while tests := self.tests_for(mutant):
            test, outcome = self.trial(mutant, tests)
            if test is None:
                return outcome, None
            if test not in self.tried_alone:
                self.tried_alone.add(test)
                self.seconds[test] = trials.seconds_alone(self.items[test])
                if outcome == "timed out":  # perhaps only for want of what another test caches
                    continue
            # Making a table anew must not be what fails the test.
            is_rebound = mutant.at_import or mutant.derived
            if is_rebound and self.trial(replace(mutant, replacement=mutant.node), [test])[1] != "survived":
                return "not applied", None
            killers = self.killers[mutant.file]
            killers[:] = [*(other for other in killers if other != test), test]
            return outcome, test
        return "not reached", None


def outcomes_in(folder):
    """The best outcome so far of each mutant."""
    found, path = {}, folder / "outcomes.jsonl"
    for line in path.read_text(encoding="utf-8").splitlines() if path.exists() else []:
        name, outcome, _ = json.loads(line)
        if name not in found or (found[name] != "killed" and outcome != "not reached"):
            found[name] = outcome
    return found


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.trust.mutation", description=__doc__)
    parser.add_argument("tests", nargs="*", default=TESTS, help="folders or files of tests")
    parser.add_argument("--only", nargs="+", default=["*"], help="files of the checker, as in 'core/*'")
    parser.add_argument("--match", default="", help="a pattern in 'file:line: function: change'")
    parser.add_argument("--seconds", type=float, default=0.4, help="of tests for each mutant")
    parser.add_argument("--again", action="store_true", help="try those not yet killed once more")
    parser.add_argument("--list", action="store_true", help="run nothing, and list those not killed")
    parser.add_argument("--folder", type=Path, default=PROJECT / "mutants", help="keeps what is known")
    options = parser.parse_args()
    options.folder.mkdir(exist_ok=True)
    files = sorted(path.relative_to(CHECKER).as_posix() for path in CHECKER.rglob("*.py"))
    mutants = [
        mutant
        for file in files
        if file not in LEFT_OUT and any(fnmatch(file, pattern) for pattern in options.only)
        for mutant in mutants_of(file, (CHECKER / file).read_text(encoding="utf-8"))
        if re.search(options.match, str(mutant))
    ]
    known = outcomes_in(options.folder)
    due = [m for m in mutants if m.name not in known or (options.again and known[m.name] != "killed")]
    if due and not options.list:
        hypothesis.settings.register_profile("mutation", phases=[hypothesis.Phase.generate], database=None)
        hypothesis.settings.load_profile("mutation")
        flags = ["-qq", "--disable-warnings", "--capture=sys", "-o", "addopts=--import-mode=importlib"]
        pytest.main([*flags, *options.tests], plugins=[Run(options, due), trials.Stopper()])
        known = outcomes_in(options.folder)
    for mutant in mutants:
        if (options.list or options.again) and known.get(mutant.name, "killed") != "killed":
            print(mutant, "" if known[mutant.name] == "survived" else f"({known[mutant.name]})")
    print(f"{len(mutants):,} mutants:", dict(Counter(known.get(m.name, "not run") for m in mutants)))


if __name__ == "__main__":
    main()
