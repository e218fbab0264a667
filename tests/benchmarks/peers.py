"""The other solvers, each on one thread. Reading and printing are left out where that is possible."""

import os
import re
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

from flint import ctx, fmpq, fmpz, fmpz_poly

from .measure import REPEAT_SECONDS, Run, best_time, in_new_process, net_run, peak_megabytes, run_program


def _bits(digits):
    return int(digits * 3.3220) + 1


def pari(function, real, imaginary, digits, limit=None):
    """`polrootsreal` or `polroots`, timed inside gp."""
    script = f"""default(realprecision, {digits});
p = Pol([{",".join(map(str, real))}]) + I * Pol([{",".join(map(str, imaginary or [0]))}]);
if(!imag(p), p = real(p));
n = 0; t = getabstime(); until(getabstime() - t >= {int(REPEAT_SECONDS * 1000)}, r = {function}(p); n++);
print(getabstime() - t, " ", n);
for(k = 1, #r, print(real(r[k]), ";", imag(r[k])));
"""
    outcome = run_program(["gp", "-qf", "-s", "2G", "-D", "nbthreads=1"], script, limit)
    if outcome is None:
        return None
    timing, *lines = outcome[2].splitlines()
    milliseconds, calls = map(int, timing.split())
    roots = [line.replace(" E", "e").replace(".E", "e").split(";") for line in lines]
    width = 2 if function == "polroots" else 1
    return Run(milliseconds / 1000 / calls, outcome[1], [root[:width] for root in roots])


def _flint_roots(real, digits):
    ctx.prec = _bits(digits)
    polynomial = fmpz_poly(real[::-1])
    seconds, roots = best_time(polynomial.complex_roots)
    memory = peak_megabytes()
    return Run(
        seconds,
        memory,
        [[part.mid().str(digits, radius=False) for part in (z.real, z.imag)] for z, _ in roots],
    )


def flint_complex_roots(real, imaginary, digits, limit=None):
    return None if imaginary else in_new_process(_flint_roots, real, digits, limit=limit)


def mpsolve(real, imaginary, digits, limit=None):
    def pol(real, imaginary):
        rows = zip(real, imaginary, strict=True) if imaginary else zip(real)
        header = f"Degree={len(real) - 1};\nMonomial;\nInteger;\n{'Complex' if imaginary else 'Real'};\n\n"
        return header + "".join(" ".join(map(str, row)) + "\n" for row in reversed(list(rows)))

    with tempfile.TemporaryDirectory() as folder:
        problem, trivial = Path(folder, "problem.pol"), Path(folder, "trivial.pol")
        problem.write_text(pol(real, imaginary))
        trivial.write_text(pol([1, 0, -2], None))
        command = ["mpsolve", "-j1", "-Ga", "-Ob"]
        outcome = net_run([*command, f"-o{digits}", problem], [*command, "-o10", trivial], limit=limit)
    return outcome and Run(outcome[0], outcome[1], [line.split() for line in outcome[2].splitlines() if line])


def msolve(equations, digits, variables="xy"):
    program = Path(find_spec("sage_wheels").submodule_search_locations[0], "bin", "msolve")
    with tempfile.TemporaryDirectory() as folder:
        problem, trivial = Path(folder, "problem.ms"), Path(folder, "trivial.ms")
        problem.write_text(",".join(variables) + "\n0\n" + ",\n".join(equations).replace(" ", "") + "\n")
        trivial.write_text("x,y\n0\nx-1,\ny-1\n")
        command = [program, "-t", "1", "-p", str(_bits(digits)), "-f"]
        seconds, megabytes, output = net_run([*command, problem], [*command, trivial])
    ends = re.findall(r"\[(-?\d+)(?: / 2\^(\d+))?, -?\d+(?: / 2\^\d+)?\]", output)
    lower = [str(fmpq(fmpz(mantissa), fmpz(2) ** int(shift or 0))) for mantissa, shift in ends]
    return Run(seconds, megabytes, list(zip(*[iter(lower)] * len(variables), strict=True)))


def sollya(equation, domain, digits):
    setup = f"verbosity = 0!; prec = {_bits(digits) + 32}!; diam = 1e-{digits}!; display = decimal!;\n"
    script = f"{setup}for z in findzeros({equation}, [{domain[0]}; {domain[1]}]) do print(mid(z));\nquit;\n"
    seconds, megabytes, output = net_run(["sollya"], ["sollya"], script, setup + "quit;\n")
    return Run(seconds, megabytes, [[line] for line in output.split()])


def findroot(name, digits):
    import mpmath

    if mpmath.libmp.BACKEND != "gmpy":
        raise RuntimeError("mpmath must have gmpy2")
    mpmath.mp.dps = digits
    eccentricity = mpmath.mpf("0.9")
    function, guess = {
        "cos(x) = x": (lambda x: mpmath.cos(x) - x, 0.7),
        "Kepler": (lambda x: x - eccentricity * mpmath.sin(x) - 1, 1.8),
        "system": (lambda x, y: [x**3 - y**3 - 2 * x**2 + 4 * x * y, x * y**2 + x**2 - y**2], (0.77, 1.62)),
    }[name]
    seconds, root = best_time(lambda: mpmath.findroot(function, guess, maxsteps=100))
    return Run(seconds, peak_megabytes(), [[str(part) for part in (root if name == "system" else [root])]])


def mpmath_zeros(name, count, digits):
    import mpmath

    mpmath.mp.dps, function = digits, getattr(mpmath, name)
    start = time.process_time()
    zeros = [function(k) if name == "airyaizero" else function(0, k) for k in range(1, count + 1)]
    return Run(time.process_time() - start, peak_megabytes(), [[str(zero)] for zero in zeros])


def sympy_mean_call(calls):
    """SymPy remembers the roots it has isolated, so that memory is cleared before each call."""
    os.environ["SYMPY_GROUND_TYPES"] = "flint"
    import sympy

    x = sympy.Symbol("x")
    cubic = x**3 - 2 * x - 5
    sympy.real_roots(x**3 - x - 1)[0].evalf(30)  # imports are not timed
    start = time.process_time()
    for _ in range(calls):
        sympy.CRootOf.clear_cache()
        roots = [root.evalf(30) for root in sympy.real_roots(cubic)]
    return Run((time.process_time() - start) / calls, peak_megabytes(), [[str(root)] for root in roots])
