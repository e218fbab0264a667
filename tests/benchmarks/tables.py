"""Kepler's equation for each row of a table of values, against a loop over mpmath's findroot."""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import mpmath

import verified_roots as vr

from .table import print_heading, print_row

EQUATION = "E - e*sin(E) = M"
ROWS, ROUNDS = 5000, 3


def _orbits():
    generator = random.Random(1)
    return [(f"{generator.uniform(0, 0.95):.6f}", f"{generator.uniform(0, 6.28):.6f}") for _ in range(ROWS)]


def _findroot(orbits, digits):
    def root(eccentricity, mean):
        return mpmath.findroot(lambda x: x - eccentricity * mpmath.sin(x) - mean, mean)

    with mpmath.workdps(digits):
        return [str(root(mpmath.mpf(e), mpmath.mpf(mean))) for e, mean in orbits]


def _solve(orbits, digits, certified):
    values = []
    for e, mean in orbits:
        solution = vr.solve(EQUATION, let={"e": e, "M": mean}, digits=digits)
        (root,) = solution
        values.append(str(root))
        if certified:
            solution.certificate.to_json()
    return values


def _timed(work, *arguments):
    start = time.process_time()
    values = work(*arguments)
    return time.process_time() - start, values


def _command(orbits, digits, certified):
    """The processor time of the command and its worker, and the roots."""
    with tempfile.TemporaryDirectory() as folder:
        table, out = Path(folder, "orbits.csv"), Path(folder, "out")
        table.write_text("\n".join(["e,M", *map(",".join, orbits)]), encoding="utf-8")
        words = ["batch", table, "--equation", EQUATION, "--digits", str(digits), *["--out", out] * certified]
        before = os.times()
        done = subprocess.run(
            [sys.executable, "-m", "verified_roots", *words], capture_output=True, check=True
        )
        after = os.times()
        lines = ((out / "summary.csv").read_bytes() if certified else done.stdout).decode().splitlines()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return seconds, [line.split(",")[2] for line in lines[1:]]


def _batch(orbits, digits, certified):
    start_up = min(_command(orbits[:1], digits, certified)[0] for _ in range(3))
    seconds, values = _command(orbits, digits, certified)
    return seconds - start_up, values


def tables(options):
    orbits = _orbits()
    ways = {
        "`solve` with `let`": lambda digits: _timed(_solve, orbits, digits, False),
        "the same, and each certificate's text": lambda digits: _timed(_solve, orbits, digits, True),
        "`batch`": lambda digits: _batch(orbits, digits, False),
        "`batch --out`, with a file for each certificate": lambda digits: _batch(orbits, digits, True),
    }
    print_heading(
        "Kepler's equation by rows, against mpmath's findroot", "Way", "Digits", "Ours", "Peer", "Ratio"
    )
    for digits in options.digits or (30,):
        for name, way in ways.items():
            rounds = [(way(digits), _timed(_findroot, orbits, digits)) for _ in range(ROUNDS)]
            (ours, values), (theirs, expected) = map(min, zip(*rounds, strict=True))
            with mpmath.workdps(digits + 10):
                pairs = zip(map(mpmath.mpf, values), map(mpmath.mpf, expected), strict=True)
                if any(abs(one / other - 1) > mpmath.mpf(10) ** (4 - digits) for one, other in pairs):
                    raise RuntimeError("the answers differ")
            times = (f"{1000 * seconds / ROWS:.2f} ms" for seconds in (ours, theirs))
            print_row(name, digits, *times, f"{ours / theirs:.2g}")
