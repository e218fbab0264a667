"""Processor time and peak memory of one piece of work, each in a process of its own."""

import multiprocessing
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

REPEAT_SECONDS = 0.3


@dataclass
class Run:
    """`roots` has a tuple of number strings for each root."""

    seconds: float
    megabytes: float
    roots: list = field(default_factory=list)
    check_seconds: float | None = None
    certificate_bytes: int | None = None


def best_time(work):
    """The shortest of as many calls as fit in a moment, and the result of the last."""
    best, spent = float("inf"), 0
    while spent < REPEAT_SECONDS:
        start = time.process_time()
        result = work()
        taken = time.process_time() - start
        best, spent = min(best, taken), spent + taken
    return best, result


def peak_megabytes():
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) / 1024


def in_new_process(function, *arguments, limit=None):
    """The function's result from a fresh interpreter; None if it takes more than `limit` seconds."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(function, arguments).get(limit and limit + 2)
        except multiprocessing.TimeoutError:
            return None


def run_program(command, script="", limit=None):
    """(processor seconds, peak megabytes, output) of a program; None past `limit` seconds."""
    with tempfile.NamedTemporaryFile("r") as memory, tempfile.TemporaryFile("w+") as given:
        given.write(script)
        given.seek(0)
        # GNU time forks the program from a small process, so that ours is not counted as its memory.
        wrapped = ["time", "-f", "%M", "-o", memory.name, "timeout", str(limit or 0), *command]
        with subprocess.Popen(wrapped, stdin=given, stdout=subprocess.PIPE, text=True) as process:
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) == 124:
            return None
        if status:
            raise RuntimeError(f"{command[0]} failed: {output[-300:]}")
        return usage.ru_utime + usage.ru_stime, int(memory.read()) / 1024, output


def net_run(command, trivial_command, script="", trivial_script="", limit=None):
    """Like `run_program`, less the time that the program takes on a trivial input."""
    runs = [run_program(command, script, limit)]
    if runs[0] is None:
        return None
    while len(runs) < 5 and sum(run[0] for run in runs) < REPEAT_SECONDS:
        runs.append(run_program(command, script))
    start_up = min(run_program(trivial_command, trivial_script)[0] for _ in range(3))
    seconds, megabytes, output = min(runs)
    return max(seconds - start_up, 1e-4), megabytes, output
