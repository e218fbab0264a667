"""The comparisons for large searches. Each function prints one table."""

import json
from pathlib import Path

from verified_roots.problem.build import build_problem

from . import ibex, ours, peers
from .measure import in_new_process
from .table import Table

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


SUITES = {
    "boxes": boxes,
    "special-zeros": special_zeros,
    "polynomial-systems": polynomial_systems,
}
