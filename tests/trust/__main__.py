"""The long runs: seeded problems against independent tools, large and interrupted ones, and forgeries."""

import argparse
import sys
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from .differential import accept_interrupted, accept_large, compare
from .forgery import forge
from .plane import compare_in_plane

FORGERIES_PER_PROBLEM = 100
RUNS = {
    "differential": compare,
    "complex": compare_in_plane,
    "large": accept_large,
    "timeouts": accept_interrupted,
}


def outcomes(run, seed):
    try:
        return forge(seed, FORGERIES_PER_PROBLEM) if run == "forgery" else Counter([RUNS[run](seed)])
    except Exception:
        print(f"seed {seed}: {traceback.format_exc(-3)}", flush=True)
        return Counter(["FAULT"])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tests.trust", description=__doc__)
    parser.add_argument("run", choices=(*RUNS, "forgery"))
    parser.add_argument("--problems", type=int, default=1000)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.problems)
    with ProcessPoolExecutor(options.jobs) as pool:
        total = sum(pool.map(partial(outcomes, options.run), seeds), Counter())
    for outcome, count in total.most_common():
        print(f"{count:9,}  {outcome}")
    sys.exit("FAULT" in total)
