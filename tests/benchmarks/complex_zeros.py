"""Complex zeros of functions, against cxroots and skzeros, which work in doubles and prove nothing."""

import json
import warnings
from statistics import geometric_mean

import verified_roots as vr
from tests.support import PROJECT

from .measure import best_time, in_new_process
from .table import _time, print_heading, print_row

DIGITS, PEER_SECONDS, TOLERANCE = 15, 120, 1e-6
DELAY = "z + 1 + 2*exp(-z)"


def _cases():
    files = (
        json.loads((PROJECT / f"tests/data/{name}.json").read_text()) for name in ("analytic", "applied")
    )
    return [case for cases in files for case in cases if case["kind"] == "complex-function"]


def _ours(equation, domain):
    seconds, solution = best_time(lambda: vr.solve(equation, complex=True, domain=domain, digits=DIGITS))
    certificate = solution.certificate
    check_seconds, verdict = best_time(lambda: vr.check(certificate))
    if not (solution.complete and verdict):
        raise RuntimeError(f"{equation} is not proved")
    return seconds, check_seconds, [complex(root) for root in solution]


def _in_doubles(equation):
    """The function and its derivative, on NumPy arrays."""
    import mpmath
    import numpy as np
    import sympy

    if equation == "zeta(z)":  # SciPy has no derivative
        from scipy.special import zeta

        return zeta, np.vectorize(
            lambda z: complex(mpmath.fp.zeta(complex(z), derivative=1)), otypes=[complex]
        )
    z = sympy.Symbol("z")
    f = sympy.sympify(equation, {"i": sympy.I})
    return [sympy.lambdify(z, g, ["scipy", "numpy"], cse=True) for g in (f, f.diff(z))]


def _cxroots(equation, x, y):
    from cxroots import Rectangle

    f, slope = _in_doubles(equation)
    return lambda: Rectangle(x, y).roots(f, slope).roots


def _skzeros(equation, x, y):
    from skzeros import Rectangle, find_zeros

    f, slope = _in_doubles(equation)
    return lambda: find_zeros(Rectangle(complex(x[0], y[0]), complex(x[1], y[1])), f, slope, 7).zeros


PEERS = {"cxroots": _cxroots, "skzeros": _skzeros}


def _theirs(peer, equation, domain):
    warnings.simplefilter("ignore")
    work = PEERS[peer](equation, *([float(end) for end in side] for side in domain))
    try:
        seconds, zeros = best_time(work)
    except Exception:  # each peer has its own ways to fail
        return None
    return seconds, [complex(z) for z in zeros]


def _agrees(ours, theirs):
    return len(ours) == len(theirs) and all(any(abs(z - w) < TOLERANCE for w in theirs) for z in ours)


def complex_zeros(options):
    print_heading("Complex zeros of functions, at 15 digits", "Input", "Zeros", "Ours", "Check", *PEERS)
    ratios = {peer: [] for peer in PEERS}
    for case in _cases():
        if options.only not in case["id"]:
            continue
        problem = case["equations"][0], case["domain"]
        (seconds, check_seconds, zeros), cells = _ours(*problem), []
        for peer, own in ratios.items():
            run = in_new_process(_theirs, peer, *problem, limit=PEER_SECONDS)
            if run and _agrees(zeros, run[1]):
                own.append(seconds / run[0])
                cells.append(f"{_time(run[0])} ({own[-1]:.2g})")
            else:
                cells.append(f"wrong: {len(run[1])} zeros" if run else "fails")
        print_row(case["id"], len(zeros), _time(seconds), _time(check_seconds), *cells)
    print()
    for peer, own in ratios.items():
        if own:
            print(f"Against {peer}: geometric mean {geometric_mean(own):.2g}, on {len(own)} it gets right.")
    for height in (314, 3141):
        seconds, check_seconds, zeros = _ours(DELAY, [(-9, 2), (-height, height)])
        print(f"{len(zeros):,} zeros of {DELAY}: {_time(seconds)}, and {_time(check_seconds)} to check.")
