"""Seeded equations in a complex unknown, judged by mpmath: its Newton's method from a grid of starts."""

import random
from fractions import Fraction

import mpmath

import verified_roots as vr

ELEMENTARY = "exp sin cos tan sinh tanh sqrt sqrt log log asin atan asinh acosh atanh".split()  # noqa: SIM905
SPECIAL = "erf gamma airyai lambertw si".split()  # noqa: SIM905
STARTS, STEPS = 7, 30  # along a side; of Newton's method


def _number(chance):
    real, imaginary = chance.randint(-12, 12), chance.choice([0, 0, chance.randint(-8, 8)])
    return f"(({real or 1} + {imaginary}*i)/4)"


def _term(chance):
    inner = chance.choice(["z", "z", "{}*z", "z + {}", "z**2 + {}", "1 - z"]).format(_number(chance))
    call = f"{chance.choice(SPECIAL if chance.random() < 0.1 else ELEMENTARY)}({inner})"
    return chance.choice([call, call, f"z*{call}", f"{call}/(z - {_number(chance)})", f"{call}**2"])


def plane_case(seed):
    chance = random.Random(seed)
    terms = [_term(chance), chance.choice([_term(chance), "z", "z**2", _number(chance)])]
    equation = f"{terms[0]} {chance.choice('+-*')} {_number(chance)}*{terms[1]}"
    equation += chance.choice(["", f" + {_number(chance)}"])
    return equation, [(-chance.randint(0, 3), chance.randint(1, 3)) for _ in "xy"]


def _function(equation):
    code = compile(equation, "equation", "eval")
    names = {**vars(mpmath), "i": mpmath.mpc(0, 1)}
    return lambda z: eval(code, names, {"z": mpmath.mpc(z)})


def _newton(f, z):
    """A simple zero to the working precision, or None."""
    h = mpmath.ldexp(1, -mpmath.mp.prec // 2)
    try:
        for _ in range(STEPS):
            value = f(z)
            step = value * h / (f(z + h) - value)
            z -= step
            if not abs(z) < 8:
                return None
            if abs(step) < h * h * 2**20:
                return z if abs(f(z)) < h else None
    except (ZeroDivisionError, ValueError):
        return None
    return None


def _is_in(box, z, slack):
    def number(end):
        return mpmath.mpf(Fraction(end).numerator) / Fraction(end).denominator

    return all(
        number(a) - slack <= t <= number(b) + slack for (a, b), t in zip(box, (z.real, z.imag), strict=True)
    )


def falsehood(equation, domain, roots, undecided):
    """`roots` are boxes with multiplicities, and `undecided` are boxes."""
    f = _function(equation)
    with mpmath.workdps(45):
        for box, multiplicity in roots:
            z = mpmath.mpc(*(mpmath.mpf((a + b).numerator) / (2 * (a + b).denominator) for a, b in box))
            if not abs(f(z)) < 1e-6:
                return f"no root at {z}"
            if (
                multiplicity == 1
                and f(z)
                and (zero := _newton(f, z)) is not None
                and not _is_in(box, zero, 1e-35)
            ):
                return f"the root {zero} is not in its enclosure"
    (a, b), (c, d) = domain
    with mpmath.workdps(20):
        for k in range(STARTS**2):
            start = mpmath.mpc(
                a + (b - a) * (k % STARTS + 0.43) / STARTS, c + (d - c) * (k // STARTS + 0.57) / STARTS
            )
            z = _newton(f, start)
            # Newton's method also converges to a cut from the wrong side, and to undefined points.
            if z is None or not _is_in(domain, z, -1e-9) or not _is_root_when_rounded(f, z):
                continue
            if not any(_is_in(box, z, 1e-8) for box in [*(box for box, _ in roots), *undecided]):
                return f"the root {z} is left out"
    return None


def _is_root_when_rounded(f, z):
    parts = (
        mpmath.nint(4 * t) / 4 if abs(4 * t - mpmath.nint(4 * t)) < 1e-8 else t for t in (z.real, z.imag)
    )
    try:
        return abs(f(mpmath.mpc(*parts))) < 1e-6
    except (ZeroDivisionError, ValueError):
        return False


def compare_in_plane(seed):
    """The outcome's name. A fault raises an AssertionError."""
    equation, domain = plane_case(seed)
    try:
        solution = vr.solve(equation, complex=True, domain=domain, digits=20)
    except vr.InputError:
        return "refused as input"
    for certificate in (solution.certificate, *(root.certificate for root in solution[:1])):
        verdict = vr.check(certificate)
        assert verdict, (equation, domain, verdict.reason)
    roots = [([*zip(root.lower, root.upper, strict=True)], root.multiplicity) for root in solution]
    undecided = [[*zip(region.lower, region.upper, strict=True)] for region in solution.undecided]
    fault = falsehood(equation, domain, roots, undecided)
    assert fault is None, (equation, domain, fault)
    return "true, with an undecided region" if undecided else "true, and all decided"
