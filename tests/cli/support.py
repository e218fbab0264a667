"""Run the command line, in this process or in a new one."""

import io
import subprocess
import sys
import time
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import NamedTuple

from verified_roots.cli import main

COMMAND = [sys.executable, "-m", "verified_roots"]
# One call into FLINT after another, for far longer than any test waits.
ENDLESS = "(30x + 1)^6000 - (x - 7)^5999 + x"  # its leading coefficient is too long for the search


class Run(NamedTuple):
    code: int
    out: str
    err: str


def run(*words):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        code = main([str(word) for word in words])
    return Run(code, out.getvalue(), err.getvalue())


def run_process(*words, **options):
    done = subprocess.run([*COMMAND, *words], capture_output=True, timeout=60, check=False, **options)
    return Run(done.returncode, done.stdout.decode(), done.stderr.decode())


@contextmanager
def started(*words, **options):
    """A process in a group of its own, as a shell would start it."""
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, *words], start_new_session=True, **streams | options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("it never happened")
