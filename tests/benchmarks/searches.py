"""The comparisons for large searches. Each function prints one table."""

import json
from pathlib import Path

from verified_roots.problem.build import build_problem

from . import ibex, ours, peers
from .measure import in_new_process
from .table import Table, print_heading, print_row

_IBEX_DIGITS = 10  # that its boxes are compared to


def _cases(name):
    text = (Path(__file__).parents[1] / "data" / f"{name}.json").read_text("utf-8")
    return {case["id"]: case for case in json.loads(text)}


def _against_ibex(table, case, digits):
    problem = build_problem(case["equations"], domain=case["domain"], variables=case.get("variables"))
    box = [[float(side.lower), float(side.upper)] for side in problem.domain]
    theirs = in_new_process(ibex.solve, problem.variables, case["equations"], box)
    run = ours.solve(*case["equations"], domain=case["domain"], variables=problem.variables, digits=digits)
    table.add(case["id"], digits, run, theirs, agreed_digits=_IBEX_DIGITS)


def boxes(options):
    table = Table("Standard systems in a box, against IBEX's contractors")
    for name, case in _cases("systems").items():
        if options.only in name:
            _against_ibex(table, case, 15)
    table.summarise()
    table = Table("Many solutions of two equations, against IBEX's contractors")
    for name, digits in (("siam.4", 15), ("irf.rastrigin", 30), ("cheb.2.4", 30)):
        _against_ibex(table, _cases("suites")[name], digits)
    table.summarise()


def special_zeros(_):
    table = Table("The first 1,000 zeros, against mpmath")
    for name, function in (("j0", "besseljzero"), ("y0", "besselyzero"), ("ai", "airyaizero")):
        case = _cases("suites")[f"mp.{name}-first1000"]
        run = ours.solve(*case["equations"], domain=case["domain"], digits=30)
        table.add(case["equations"][0], 30, run, in_new_process(peers.mpmath_zeros, function, 1000, 30))
    table.summarise()


def _expanded(text):
    """A polynomial as msolve needs it."""
    import sympy

    return str(sympy.Poly(sympy.sympify(text, rational=True)).clear_denoms()[1].as_expr()).replace("**", "^")


def polynomial_systems(_):
    table = Table("The standard polynomial systems, against msolve")
    for name in ("puma", "brown5", "katsura5", "eco9"):
        case = _cases("systems")[name]
        theirs = peers.msolve([*map(_expanded, case["equations"])], 15, case["variables"])
        table.add(name, 15, ours.solve(*case["equations"], domain=case["domain"], digits=15), theirs)
    table.summarise()


def unmatched(_):
    """Work for which no peer here gives a proof."""
    print_heading("Other searches", "Input", "Digits", "Roots", "Seconds", "MB", "Check", "Certificate")
    composed, n = "x", 200
    for _ in range(10):
        composed = f"4*({composed})*(1 - ({composed}))"
    bratu = [
        f"exp(u{k})/{(n + 1) ** 2} - 2*u{k}" + f" + u{k - 1}" * (k > 1) + f" + u{k + 1}" * (k < n)
        for k in range(1, n + 1)
    ]
    for name, equations, options in (
        ("the logistic map composed ten times", [f"{composed} - x"], {"digits": 30}),
        (f"Bratu's problem from a guess, n = {n}", bratu, {"digits": 100, "near": [0] * n}),
    ):
        run = ours.solve(*equations, **options)
        figures = f"{run.seconds:.2g}", f"{run.megabytes:.0f}", f"{run.check_seconds:.2g} s"
        print_row(
            name, options["digits"], len(run.roots), *figures, f"{run.certificate_bytes / 1000:,.0f} kB"
        )


SUITES = {
    "boxes": boxes,
    "special-zeros": special_zeros,
    "polynomial-systems": polynomial_systems,
    "other-searches": unmatched,
}
