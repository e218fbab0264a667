"""The comparisons. Each function prints one table."""

from functools import partial
from pathlib import Path

import verified_roots as vr
from verified_roots.problem.build import build_problem

from . import inputs, ours, peers, searches, unmatched
from .complex_zeros import complex_zeros
from .measure import in_new_process
from .table import Table, print_heading, print_row
from .tables import tables

CUBIC = [1, 0, -2, -5]
SYSTEM = "x^3 - y^3 - 2x^2 + 4xy", "xy^2 + x^2 = y^2"


def _chosen(options):
    return [(name, polynomial) for name, polynomial in inputs.polynomials() if options.only in name]


def real(options):
    table = Table("Real roots, against PARI's polrootsreal")
    for name, polynomial in _chosen(options):
        for digits in options.digits or (300, 1000, 10_000):
            theirs = peers.pari("polrootsreal", polynomial, None, digits)
            table.add(name, digits, ours.solve(polynomial, digits=digits), theirs)
    table.summarise()


def default_digits(options):
    table = Table("Real roots at the default 30 digits, against PARI's polrootsreal")
    small = [
        (f"{family} {n}", build(n)) for family, (build, _) in inputs.FAMILIES.items() for n in (6, 12, 24)
    ]
    for name, polynomial in [*((name, inputs.coefficients(p)) for name, p in small), *inputs.polynomials()]:
        if options.only in name:
            theirs = peers.pari("polrootsreal", polynomial, None, 30)
            table.add(name, 30, ours.solve(polynomial, digits=30), theirs)
    table.summarise()


def one_root(options):
    table = Table("One root, against PARI's polrootsreal")
    for digits in options.digits or (100_000, 1_000_000):
        run = ours.solve(CUBIC, digits=digits)
        products = run.seconds / ours.multiplication_seconds(digits)
        table.add(
            f"the cubic ({products:.1f} multiplications)",
            digits,
            run,
            peers.pari("polrootsreal", CUBIC, None, digits),
        )
    table.summarise()


def _fastest_complex(real, imaginary, digits):
    """A peer is stopped once it cannot be the fastest any more."""
    best, winner = None, ""
    for name, peer in (
        ("MPSolve", peers.mpsolve),
        ("PARI", partial(peers.pari, "polroots")),
        ("FLINT", peers.flint_complex_roots),
    ):
        run = peer(real, imaginary, digits, limit=1 + 1.5 * best.seconds if best else 30)
        if run is not None and (best is None or run.seconds < best.seconds):
            best, winner = run, name
    return best, winner


def _file_coefficients(path):
    real, imaginary = build_problem([vr.read_file(path)], complex=True).equations[0].complex_polynomial()
    degrees = range(max(real.degree(), imaginary.degree()), -1, -1)
    return [real[k] for k in degrees], [imaginary[k] for k in degrees] if imaginary else None


def complex_roots(options):
    table = Table("Complex roots, against the fastest of MPSolve, PARI's polroots and FLINT's complex_roots")
    problems = [(name, polynomial, polynomial, None) for name, polynomial in _chosen(options)]
    problems += [(Path(path).name, vr.read_file(path), *_file_coefficients(path)) for path in options.pol]
    for name, equation, real, imaginary in problems:
        for digits in options.digits or (300, 3000):
            theirs, peer = _fastest_complex(real, imaginary, digits)
            if theirs is None:
                print_row(name, f"{digits:,}", "left out: no peer finished in 30 s")
            else:
                table.add(name, digits, ours.solve(equation, digits=digits, complex=True), theirs, peer)
    table.summarise()


def systems(options):
    table = Table("Systems, against msolve")
    for degree in (6, 8, 10, 12, 15):
        equations = inputs.dense_system(degree)
        for digits in options.digits or (300,):
            table.add(
                f"degree {degree}",
                digits,
                ours.solve(*equations, digits=digits),
                peers.msolve(equations, digits),
            )
    table.summarise()


def guess(options):
    table = Table("One root from a guess, against mpmath's findroot")
    for name, equations, near in (
        ("cos(x) = x", ["cos(x) = x"], 0.7),
        ("Kepler", ["x - 0.9 sin(x) = 1"], 1.8),
        ("system", SYSTEM, (0.77, 1.62)),
    ):
        for digits in options.digits or (1000, 10_000):
            theirs = in_new_process(peers.findroot, name, digits)
            table.add(name, digits, ours.solve(*equations, digits=digits, near=near), theirs)
    table.summarise()


def functions(options):
    table = Table("All roots of a function, against Sollya's findzeros")
    for equation, domain in (
        ("sin(x^2) - x/10", (0, 10)),
        ("exp(-x/5)*cos(3*x) - 1/10", (0, 20)),
        ("cos(x)*cosh(x) - 1", (1, 50)),
    ):
        for digits in options.digits or (300,):
            run = ours.solve(equation, domain=domain, digits=digits)
            table.add(f"`{equation}` on {list(domain)}", digits, run, peers.sollya(equation, domain, digits))
    table.summarise()


def small(_):
    table = Table("Small problems, the mean of 1,000 calls, against SymPy's real_roots and evalf")
    run = in_new_process(ours.mean_call, "x^3 - 2x - 5", 1000)
    table.add("the cubic, as text", 30, run, in_new_process(peers.sympy_mean_call, 1000))
    table.summarise()


def growth(_):
    print_heading("Growth", "Input", "Digits", "Seconds", "MB", "Certificate")
    for name, build, degree, digits, field in (
        *(
            ("random", inputs.dense_random, n, d, "real")
            for n, d in ((100, 1000), (100, 10_000), (100, 100_000))
        ),
        ("random", inputs.dense_random, 1000, 1000, "real"),
        *(
            ("random", inputs.dense_random, n, d, "complex")
            for n, d in ((100, 1000), (100, 10_000), (1000, 1000))
        ),
        *(
            ("Chebyshev", inputs.FAMILIES["Chebyshev"][0], n, d, "real")
            for n, d in ((100, 1000), (100, 10_000), (1000, 1000))
        ),
    ):
        run = ours.solve(inputs.coefficients(build(degree)), digits=digits, complex=field == "complex")
        size = f"{run.certificate_bytes / 1000:,.0f} kB"
        print_row(
            f"{name} {degree}, {field}", f"{digits:,}", f"{run.seconds:.3g}", f"{run.megabytes:.0f}", size
        )


SUITES = {
    "zeros": complex_zeros,
    "real": real,
    "default-digits": default_digits,
    "one-root": one_root,
    "complex": complex_roots,
    "systems": systems,
    "guess": guess,
    "functions": functions,
    "small": small,
    "tables": tables,
    "growth": growth,
    **searches.SUITES,
    **unmatched.SUITES,
}
