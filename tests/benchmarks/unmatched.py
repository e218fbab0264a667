"""Work for which no peer here gives a proof. Each function prints one table."""

import random
from itertools import product

from . import inputs, ours
from .table import print_heading, print_row


def _print_table(title, cases):
    print_heading(title, "Input", "Digits", "Roots", "Seconds", "MB", "Check", "Certificate")
    for name, equations, options in cases:
        run = ours.solve(*equations, always_check=True, **options)
        figures = f"{run.seconds:.2g}", f"{run.megabytes:.0f}", f"{run.check_seconds:.2g} s"
        size = f"{run.certificate_bytes / 1000:,.0f} kB"
        print_row(name, f"{options['digits']:,}", len(run.roots), *figures, size)


def searches(_):
    composed, n = "x", 200
    for _ in range(10):
        composed = f"4*({composed})*(1 - ({composed}))"
    bratu = [
        f"exp(u{k})/{(n + 1) ** 2} - 2*u{k}" + f" + u{k - 1}" * (k > 1) + f" + u{k + 1}" * (k < n)
        for k in range(1, n + 1)
    ]
    cases = [
        ("the logistic map composed ten times", [f"{composed} - x"], {"digits": 30}),
        (f"Bratu's problem from a guess, n = {n}", bratu, {"digits": 100, "near": [0] * n}),
    ]
    _print_table("Other searches", cases)


def _dense_system(degrees, largest):
    generator = random.Random(0)
    return [
        " + ".join(
            f"({generator.randint(-largest, largest)})" + "".join(f"*x{j}^{k}" for j, k in enumerate(ks) if k)
            for ks in product(range(degree + 1), repeat=len(degrees))
            if sum(ks) <= degree
        )
        for degree in degrees
    ]


def without_a_box(_):
    shapes = [((3, 3, 3), 10), ((4, 4, 4), 10), ((2, 2, 4, 4), 10), ((2, 2, 4, 4), 10**6)]
    cases = [
        (f"degrees {degrees}, coefficients up to {most}", _dense_system(degrees, most), {"digits": 15})
        for degrees, most in shapes
    ]
    _print_table("Dense systems without a box", cases)


def irrational_coefficients(_):
    cases = []
    for degree, digits in product((10, 100, 300), (30, 1000)):
        whole = inputs.coefficients(inputs.dense_random(degree))
        mixed = [c if k % 3 else f"{c}*sqrt(2)" for k, c in enumerate(whole)]
        options = {"digits": digits, "complex": True}
        cases += [(f"integers, {degree}", [whole], options), (f"with sqrt(2), {degree}", [mixed], options)]
    _print_table("Complex roots, with sqrt(2) in every third coefficient", cases)


def checking(_):
    generator = random.Random(0)
    dense = [generator.randint(-1000, 1000) for _ in range(2001)]
    real, plane = {"digits": 30}, {"digits": 30, "complex": True}
    written = [
        ("(x^2 + x - 1)^3000", real),
        ("x^42 + y^41 - 1; y^42 - x^41", real),
        ("z^200 - 1e100000*z - 1", plane),
        ("x^19999 + x^2 - x + 1/3", real),
        ("(x^2 + y^2 - 1)^15; (x - y^2)^15", real),
        ("x^2 - 2", {"digits": 10**6}),
    ]
    cases = [(text, text.split(";"), options) for text, options in written]
    cases += [("degree 2,000, real", [dense], real), ("degree 2,000, complex", [dense], plane)]
    _print_table("Large checks", cases)


SUITES = {
    "other-searches": searches,
    "no-box": without_a_box,
    "irrational": irrational_coefficients,
    "checking": checking,
}
