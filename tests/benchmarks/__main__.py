"""Time the product and its peers on the same inputs, confirm that they agree, and print the ratios."""

import argparse
import os

from .suites import SUITES

if __name__ == "__main__":
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("--suite", nargs="+", choices=SUITES, default=list(SUITES))
    parser.add_argument("--only", default="", help="only the polynomials whose name contains this text")
    parser.add_argument("--digits", type=int, nargs="+", help="instead of each suite's own")
    parser.add_argument("--pol", nargs="+", default=[], help="MPSolve files to add to the complex suite")
    options = parser.parse_args()
    for name in options.suite:
        SUITES[name](options)
