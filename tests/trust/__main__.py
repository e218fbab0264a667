"""The long runs: seeded problems against independent tools, large and interrupted ones, and forgeries."""

import argparse
import re
import signal
import sys
import time
import traceback
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from .differential import accept_large, compare, interrupted_case, posed
from .forgery import forge
from .kinds import KINDS, SCHEDULE, case
from .plane import compare_in_plane

FORGERIES_PER_PROBLEM = 60
PATIENCE = 10  # a problem is abandoned after this many times its cap
RUNS = {
    "differential": lambda kind, seed, cap: [compare(case(kind, seed), cap)],
    "timeouts": lambda kind, seed, cap: [compare(interrupted_case(kind, seed))],
    "complex": lambda kind, seed, cap: [compare_in_plane(seed)],
    "large": lambda kind, seed, cap: [accept_large(seed)],
    "forgery": lambda kind, seed, cap: forge(case(kind, seed), seed, FORGERIES_PER_PROBLEM, cap),
}


class Abandoned(BaseException):
    pass


def _abandon(*_):
    raise Abandoned


def _set_alarm(seconds):
    if hasattr(signal, "setitimer"):  # not on Windows
        signal.signal(signal.SIGPROF, _abandon)
        signal.setitimer(signal.ITIMER_PROF, seconds)


def _outcomes(options, seed):
    """The problem's kind, its outcomes, and the seconds of CPU that it took."""
    kinds = [options.run] if options.run in ("complex", "large") else options.kinds or SCHEDULE
    kind, start = kinds[seed % len(kinds)], time.process_time()
    try:
        _set_alarm(0 if kind == "large" else PATIENCE * options.cap)
        try:
            outcomes, details = Counter(RUNS[options.run](kind, seed, options.cap)), ""
        finally:
            _set_alarm(0)
    except Abandoned:
        outcomes, details = Counter(["abandoned"]), traceback.format_exc(5)
    except Exception:
        outcomes, details = Counter(["FAULT"]), traceback.format_exc(-3)
    seconds = time.process_time() - start
    summary = ", ".join([*outcomes, *["slow"] * (seconds > 3 * options.cap)])
    if "FAULT" in outcomes or (options.show and re.search(options.show, summary)):
        problem = posed(case(kind, seed)) if kind in KINDS else ""
        print(f"{kind}, seed {seed}: {summary}\n{problem}\n{details}", flush=True)
    return kind, outcomes, seconds


def _print_tally(results):
    by_kind = defaultdict(list)
    for kind, *result in results:
        by_kind[kind].append(result)
    by_kind["all"] = [result for results in by_kind.values() for result in results]
    for kind, own in by_kind.items():
        total = sum((outcomes for outcomes, _ in own), Counter())
        print(f"{kind}: {len(own):,} problems, {sum(seconds for _, seconds in own):.1f} s of CPU")
        print("".join(f"{count:11,}  {outcome}\n" for outcome, count in total.most_common()), end="")
    return total


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.trust", description=__doc__)
    parser.add_argument("run", choices=RUNS)
    parser.add_argument("--problems", type=int, default=1000)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, metavar="KIND", help=f"of {', '.join(KINDS)}")
    parser.add_argument("--jobs", type=int, help="processes; by default one for each core")
    parser.add_argument(
        "--cap", type=float, default=0.5, help="seconds of CPU after which a solve is cut short"
    )
    parser.add_argument(
        "--show", metavar="PATTERN", help="print the problems with such an outcome, or the slow"
    )
    options = parser.parse_args()
    seeds, run = range(options.first_seed, options.first_seed + options.problems), partial(_outcomes, options)
    if options.jobs == 1:
        return "FAULT" in _print_tally(map(run, seeds))
    with ProcessPoolExecutor(options.jobs) as pool:
        return "FAULT" in _print_tally(pool.map(run, seeds, chunksize=5))


if __name__ == "__main__":
    sys.exit(main())
