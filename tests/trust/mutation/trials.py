"""Run collected tests in forked processes: to see which lines they reach, and against a mutant."""

import os
import pickle
import resource
import signal
import time
from collections import defaultdict

import coverage
import pytest
from _pytest.runner import runtestprotocol

MEMORY = 6 << 30


def forked(work):
    """What `work(report)` reported in a child process, and whether it came to its end."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            os.dup2(silence := os.open(os.devnull, os.O_WRONLY), 1)
            os.dup2(silence, 2)
            with open(writing, "wb", buffering=0) as pipe:
                work(lambda message: pipe.write(pickle.dumps(message)))
            os._exit(0)
        finally:
            os._exit(1)
    os.close(writing)
    messages = []
    with open(reading, "rb") as pipe:
        while pipe.peek(1):
            messages.append(pickle.load(pipe))
    return messages, os.waitpid(child, 0)[1]


class Stopper:
    """Ends the process at a failure, before pytest spends time on describing it."""

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if call.excinfo and not call.excinfo.errisinstance((pytest.skip.Exception, pytest.xfail.Exception)):
            os._exit(1)


def run(items, before):
    """Run the tests, with `before(item)` ahead of each; yields the seconds of CPU that each took."""
    for item, following in zip(items, [*items[1:], None], strict=True):
        before(item)
        start = time.process_time()
        runtestprotocol(item, log=False, nextitem=following)
        yield time.process_time() - start


def survey(items, folder):
    """The seconds of each test, and the tests that reach each line of each file in the folder."""

    def work(report):
        tracer = coverage.Coverage(data_file=None, config_file=False, include=f"{folder}/*")
        tracer.start()
        seconds = list(run(items, lambda item: tracer.switch_context(item.nodeid)))
        tracer.stop()
        data = tracer.get_data()
        report((seconds, {file: dict(data.contexts_by_lineno(file)) for file in data.measured_files()}))

    messages, status = forked(work)
    if status:
        raise SystemExit(f"A test in {items[0].path} fails without a mutant.")
    return messages[0]


def first_failure(items, seconds, prepare):
    """The test at which the process ended, and "killed" or "timed out"; or None and "survived"."""

    def work(report):
        def before(item):
            report(item.nodeid)
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_PROF, 1 + 4 * seconds[item.nodeid])

        signal.setitimer(signal.ITIMER_PROF, 5)
        prepare()
        list(run(items, before))

    started, status = forked(work)
    if not status:
        return None, "survived"
    if not started:
        return None, "not applied"
    return started[-1], "timed out" if os.WIFSIGNALED(status) else "killed"


def seconds_alone(item):
    """The test's time with no mutant, and with none of the caches that other tests fill."""
    messages, status = forked(lambda report: report(sum(run([item], lambda item: None))))
    if status:
        raise SystemExit(f"{item.nodeid} fails alone, without a mutant.")
    return messages[0]


def in_turns(tests, seconds):
    """The cheapest case of each test function, then the next of each, and so on; each turn cheapest first."""
    cases, weights = defaultdict(float), {}
    for test in sorted(tests, key=seconds.get):
        function = test.partition("[")[0]
        cases[function] += seconds[test] + 0.002
        weights[test] = cases[function]
    return sorted(tests, key=weights.get)
