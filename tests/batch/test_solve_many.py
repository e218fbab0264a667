"""solve_many, on each kind of executor."""

import multiprocessing
import os
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager, nullcontext

import pytest
from flint import fmpz_poly

import verified_roots as vr
from tests.support import assert_accepted

PROBLEMS = [
    "x^2 = 2",
    [1, 0, -9],
    fmpz_poly([-1, 2]),
    "sine(x)",
    ("x = y", "y^3 = 8"),
    {"name": "Dottie", "equations": lambda x: vr.cos(x) - x, "domain": (0, 1), "digits": 8},
    "x = x",
    {"equations": "z^2 + 4", "complex": True},
]
EXPECTED = [
    ["-1.4142", "1.4142"],
    ["-3", "3"],
    ["0.5"],
    vr.InputError,
    ["(2, 2)"],
    ["0.73908513"],
    vr.InfiniteSolutionsError,
    ["-2i", "2i"],
]


def processes():
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


@contextmanager
def dask_cluster():
    distributed = pytest.importorskip("distributed")
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    # Without a dashboard the scheduler still serves a health page, by default on the fixed port 8787.
    quiet = {"scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback, **quiet) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert os.getpid() not in client.run(os.getpid).values()
        yield client.get_executor()


@pytest.mark.parametrize("start", [nullcontext, ThreadPoolExecutor, processes, dask_cluster])
def test_results_come_in_order_with_errors_in_their_places(start):
    with start() as executor:
        results = vr.solve_many(iter(PROBLEMS), executor=executor, digits=5)
    assert [type(r) if isinstance(r, Exception) else list(map(str, r)) for r in results] == EXPECTED
    for result in results:
        if isinstance(result, vr.Solution):
            assert_accepted(result.certificate)
    assert str(results[0][1].refine(12)) == "1.41421356237"


def test_a_timeout_is_for_each_problem():
    slow, quick = vr.solve_many([{"equations": "sin(1/x)", "domain": (0, 1), "timeout": 0.05}, "x^2 = 2"])
    assert "time limit" in slow.undecided[0].reason and quick.complete


def test_a_dask_worker_leaves_the_calls_into_flint_to_another_process():
    def forbid_solving():
        from verified_roots.batch import many

        many.solve_within = None

    with dask_cluster() as executor:
        executor._client.run(forbid_solving)
        free, timed = vr.solve_many(["x^2 = 4", {"equations": "x^2 = 9", "timeout": 600}], executor)
    assert [str(root) for root in (*free, *timed)] == ["-2", "2", "-3", "3"]


def test_a_broken_pool_is_reported_for_each_problem():
    with processes() as pool:
        pool.submit(os._exit, 1).exception()
        assert [isinstance(r, BrokenExecutor) for r in vr.solve_many(["x", "x - 1"], pool)] == [True, True]


def test_an_interruption_cancels_what_is_waiting():
    waiting = Future()

    class Interrupted(Executor):
        def __init__(self):
            self.futures = [waiting]

        def submit(self, task):
            if not self.futures:
                raise KeyboardInterrupt
            return self.futures.pop()

    with pytest.raises(KeyboardInterrupt):
        vr.solve_many(["x", "x - 1"], Interrupted())
    assert waiting.cancelled()


def test_misuse_is_named():
    with pytest.raises(vr.InputError, match="list of problems"):
        vr.solve_many("x^2 = 2")
    with pytest.raises(vr.InputError, match="Executor"):
        vr.solve_many(["x"], executor=4)
    misspelt, empty = vr.solve_many([{"equations": "x", "domian": (0, 1)}, {}])
    assert "'domian'" in str(misspelt) and "'equations'" in str(empty)
