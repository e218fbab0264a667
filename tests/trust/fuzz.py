"""Coverage-guided fuzzing of the readers with atheris: each input gives a result or a clean refusal.

    python -m tests.trust.fuzz {certificate,equation,file} -max_total_time=300

Further arguments go to libFuzzer. An input that raises anything else, or passes a cap, is saved and shown.
"""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import verified_roots as vr  # its parts load on first use, which is under instrumentation

from .differential import posed, solved
from .kinds import KINDS, case

CAPS = ["-timeout=20", "-rss_limit_mb=1500", "-max_len=4000", "-print_final_stats=1"]
FILES = [
    "# comment\nx^2 + y^2 = 4\nxy = 1\n",
    "sep=;\nA cubic;;;\na3;a2;a1;a0\n2;0;-1,5;5\n",
    "COEFFICIENTS\r\n2\r\n0\r\n-1.5e3\r\n5/7\r\n",
    "! comment\ndrq\n0\n3\n5 1 -3 2\n0 1 4 2",
    "scf 15 3 2\n3 2 1\n0 0.5e1 0",
    "Sparse; Degree=3; Monomial; Rational; Complex;\n0 5 0\n1 -3/2 1\n3 2 0",
    "x,y\n0\nx^2+y^2-4,\nx*y-1/2\n",
]
EQUATIONS = ["f(x) = x³ − 2·x − .5E1 + √π", "Sin(θ)**2 == |θ|^{3}/4!", "besselj(0, x) = 2x(x - 1)e^-x"]


def certificate(data, _):
    verdict = vr.check(data)
    assert verdict.exit_code in (0, 1, 2) and bool(verdict) == (not verdict.reason)
    str(verdict).encode()


def _read_fully(equations):
    from verified_roots.problem.build import build_problem

    for equation in build_problem(equations).equations:
        assert equation.text
        if len(equation.variables) == 1:
            equation.rational_function()
        else:
            equation.bivariate()


def equation(data, _):
    with suppress(vr.InputError):
        _read_fully(data.decode(errors="surrogateescape").split("\n"))


def file(data, folder):
    (folder / "input").write_bytes(data)
    with suppress(vr.InputError):
        _read_fully([vr.read_file(folder / "input")])


def _samples(target):
    if target is file:
        yield from (text.encode(encoding) for text in FILES for encoding in ("utf-8", "utf-16"))
    elif target is equation:
        yield from (text.encode() for text in EQUATIONS)
        yield from ("\n".join(posed(case(kind, seed))[0]).encode() for kind in KINDS for seed in (0, 1))
    else:
        for problem in (case(kind, seed) for kind in KINDS for seed in range(3)):
            with suppress(vr.InputError):
                problem.options["digits"] = 3
                yield solved(problem, cap=1)[0].certificate.to_json().encode()


def main():
    import atheris

    target = {"certificate": certificate, "equation": equation, "file": file}[sys.argv[1]]
    watched = "checker" if target is certificate else "problem"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (corpus := folder / "corpus").mkdir()
        with atheris.instrument_imports(include=[f"verified_roots.{watched}"]):
            for index, sample in enumerate(_samples(target)):
                (corpus / str(index)).write_bytes(sample)
                target(sample, folder)
        atheris.Setup([sys.argv[0], *CAPS, *sys.argv[2:], str(corpus)], lambda data: target(data, folder))
        atheris.Fuzz()


if __name__ == "__main__":
    main()
