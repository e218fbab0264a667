"""Several workers at once, each of which can be lost alone."""

from collections.abc import Generator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed

from ..workers.messages import T, Task
from ..workers.time_limit import TimeLimit
from ..workers.worker import Worker, WorkerDied


def run_isolated(
    tasks: Mapping[int, Task[T]], jobs: int, timeout: float | None
) -> Generator[tuple[int, T | WorkerDied | None], None, None]:
    """Each task's key and last result, as they come. Close this after use."""
    workers: set[Worker] = set()
    closed = False

    def run(key: int) -> tuple[int, T | WorkerDied | None]:
        workers.add(worker := Worker.of_this_thread())
        if closed:
            return key, None
        worker.start()  # which is not the task's time
        try:
            return key, worker.last_result(tasks[key], TimeLimit(timeout))
        except WorkerDied as death:
            return key, death

    with ThreadPoolExecutor(jobs) as threads:
        try:
            for future in as_completed(threads.submit(run, key) for key in tasks):
                yield future.result()
        finally:
            closed = True
            threads.shutdown(wait=False, cancel_futures=True)
            for worker in list(workers):
                worker.cancel()
