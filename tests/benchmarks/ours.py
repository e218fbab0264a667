"""The product's side of each comparison."""

import time

from flint import arb, ctx, fmpz

import verified_roots as vr

from .measure import Run, best_time, in_new_process, peak_megabytes

CHECKED_UP_TO = 1000  # digits


def _timed(equations, options, always_check):
    def work():
        solution = vr.solve(*equations, **options)
        return solution, [root.to_arb() for root in solution]

    vr.solve("x^2 - 2", complex=options.get("complex", False))  # imports are not timed
    if "domain" in options:
        vr.solve("sin(x)", "sin(y)", "sin(z)", domain=(1, 4))
    seconds, (solution, _) = best_time(work)
    if solution.undecided:
        raise RuntimeError(f"undecided: {solution.undecided[0].reason}")
    run = Run(seconds, peak_megabytes(), [root["value"] for root in solution.to_dict()["roots"]])
    document = solution.certificate.to_json().encode()
    run.certificate_bytes = len(document)
    if always_check or options["digits"] <= CHECKED_UP_TO:
        run.check_seconds, verdict = best_time(lambda: vr.check(document))
        if not verdict:
            raise RuntimeError(str(verdict))
    return run


def solve(*equations, always_check=False, **options):
    """`vr.solve` through `to_arb()` of every root."""
    return in_new_process(_timed, equations, options, always_check)


def mean_call(equation, calls):
    vr.solve("x^2 - 2")  # imports are not timed
    start = time.process_time()
    for _ in range(calls):
        solution = vr.solve(equation)
        solution[0].to_arb()
    return Run((time.process_time() - start) / calls, peak_megabytes(), [[solution[0].value]])


def multiplication_seconds(digits):
    with ctx.workdps(digits):
        a, b = arb(fmpz(2)).sqrt(), arb(fmpz(3)).sqrt()
        return best_time(lambda: a * b)[0]
