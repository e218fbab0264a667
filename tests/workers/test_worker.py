"""A worker keeps to its limit whatever the task does, and keeps what the task has handed in."""

import math
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from tests.workers import tasks
from verified_roots.workers.time_limit import TimeLimit
from verified_roots.workers.worker import Worker, WorkerDied

posix = pytest.mark.skipif(os.name != "posix", reason="needs fork and signals")


def last_result(task, timeout=None, progress=None):
    worker = Worker.of_this_thread()
    worker.start()
    return worker.last_result(task, TimeLimit(timeout), progress)


@pytest.mark.parametrize("timeout", [1e-9, 0.05, 1, 60, 86400])
@pytest.mark.parametrize("starting", [0, 0.1, 0.3])
def test_the_shares_keep_the_promise(timeout, starting):
    limit = TimeLimit(timeout, iter([100, 100 + starting]).__next__)
    working, ended = limit.shares()
    assert 0.8 * min(timeout, 0.1) < working <= timeout
    assert working + 0.39 < ended and starting + ended < 0.8 + 1.1 * timeout


def test_no_work_is_begun_once_reading_has_used_up_the_time():
    limit = TimeLimit(1, iter([0, 2]).__next__)
    assert Worker().last_result(tasks.process_id, limit) is None


@pytest.mark.parametrize(("results", "last"), [([], None), ([1, 2], 2)])
def test_an_endless_call_is_ended(results, last):
    assert last_result(partial(tasks.stuck_after, results), 0.1) == last


@posix
def test_a_copy_hands_in_what_was_known_at_the_last_look():
    assert last_result(tasks.stuck_after_a_look, 0.4) == "the time limit was reached"


def test_the_original_has_the_last_word():
    assert last_result(tasks.outlives_its_copy, 600) == "original"


def test_a_worker_is_kept_and_replaced_if_it_has_gone():
    first = last_result(tasks.process_id, math.inf)
    assert last_result(tasks.process_id) == first != os.getpid()
    os.kill(first, signal.SIGTERM)
    assert last_result(tasks.process_id) not in (first, None, os.getpid())


def test_progress_and_errors_reach_the_caller():
    heard = []
    assert last_result(tasks.reporting, progress=lambda *report: heard.append(report)) == 1
    assert heard == [("counting", 1, 2)]
    with pytest.raises(ZeroDivisionError, match="on purpose"):
        last_result(tasks.failing)


@posix
def test_a_death_is_not_taken_for_a_timeout():
    assert last_result(partial(tasks.signalled, signal.SIGINT)) == "alive"
    with pytest.raises(WorkerDied, match="SIGKILL"):
        last_result(partial(tasks.signalled, signal.SIGKILL), 600)


@posix
def test_no_worker_outlasts_an_interruption_or_its_thread():
    def interrupt(*_):
        raise KeyboardInterrupt

    interrupted = last_result(tasks.process_id)
    with pytest.raises(KeyboardInterrupt):
        last_result(tasks.reporting, progress=interrupt)
    with ThreadPoolExecutor(1) as thread:
        of_thread = thread.submit(last_result, tasks.process_id).result()
    for process in (interrupted, of_thread):
        with pytest.raises(ProcessLookupError):
            os.kill(process, 0)


def test_an_embedded_python_does_the_work_itself(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert Worker().last_result(tasks.process_id, TimeLimit(600)) == os.getpid()
