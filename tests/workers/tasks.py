"""Tasks for a worker, in a module that is quick to import."""

import os
import signal
import time

from flint import arb, ctx


def endless_call():
    """One call into Arb, which holds Python's lock for hours."""
    ctx.prec = 3_000_000
    (arb(5) / 3).zeta()


def process_id(budget):
    yield os.getpid()


def stuck_after(results, budget):
    yield from results
    endless_call()


def stuck_after_a_look(budget):
    time.sleep(0.06)  # until a copy is due
    if not budget.timed_out:
        endless_call()
    yield budget.reason


def outlives_its_copy(budget):
    time.sleep(0.06)
    if budget.timed_out:
        yield "copy"
    else:
        time.sleep(0.1)
        yield "original"


def reporting(budget):
    time.sleep(0.11)
    budget.report("counting", 1, 2)
    yield 1


def failing(budget):
    yield 1
    raise ZeroDivisionError("on purpose")


def signalled(number, budget):
    signal.raise_signal(number)
    yield "alive"


def misbehaving_row(arguments, budget):
    from verified_roots.batch.outcome import solve_row

    if arguments["equations"] == ["die"]:
        os._exit(7)
    if arguments["equations"] == ["hang"]:
        endless_call()
    return solve_row(arguments, budget)
