"""Neither propagation nor a model loses a point, in random programs with a zero planted at it."""

import random
from fractions import Fraction

import mpmath

from tests.checker.pruning.support import exact, function_of, machine_for
from verified_roots.checker.analytic.pruning.models import Linearisation
from verified_roots.checker.analytic.pruning.program import Op
from verified_roots.checker.analytic.pruning.propagation import Propagation

UNARY = ["abs({})", "sqrt({})", "exp(sin({}))", "log({})", "sin({})", "cos({})", "tan({})", "-{}", "3*{}/7"]
UNARY += [
    "{}^2",
    "{}^3",
    "{}^(-2)",
    "{}^(3/2)",
    "1/{}",
    "pi*{}",
    "{} - 1",
    "sinh(y)*{}",
    "cosh(x) + {}",
    "exp(z)/{}",
]
UNARY += ["atan({})", "tanh({})", "asin({})", "acos({})", "cbrt({})", "asinh({})", "acosh({})", "atanh({})"]
BINARY = ["{} + {}", "{} - {}", "{}*{}", "{}*{}", "{}/{}", "2*{} - {}/3"]


def expression(generator, depth):
    if depth == 0:
        return generator.choice("xyz")
    form = generator.choice(generator.choice([UNARY, BINARY]))
    parts = (expression(generator, generator.randrange(depth // 2, depth)) for _ in range(form.count("{}")))
    return form.format(*(f"({part})" for part in parts))


def planted(seed):
    """A machine whose results are within 2^-300 of 0 at a point, the point, and cells about it."""
    generator, equations = random.Random(seed), []
    point = [Fraction(generator.randrange(-3000, 3000) | 1, 1024) for _ in range(3)]
    with mpmath.workprec(400):
        while len(equations) < 3:
            text = expression(generator, generator.randint(1, 4))
            f = function_of(text)
            if (value := f(*(mpmath.mpf(c.numerator) / c.denominator for c in point))) and abs(value) < 2**60:
                equations.append(f"{text} - ({exact(value)})")
    machine = machine_for(equations)
    at = [int(c * machine.scale.one) for c in point]

    def reach():
        return 2 * (
            generator.randrange(1, machine.scale.one) << 12 >> generator.choice([0, 10, 12, 14, 18, 40])
        )

    cells = [
        ([c - 2 - reach() * generator.randint(0, 1) for c in at], [c + reach() for c in at]) for _ in range(6)
    ]
    return machine, at, cells, generator


def test_a_planted_zero_is_never_lost():
    confined = excluded = 0
    for machine, at, cells, generator in map(planted, range(60)):
        propagation, linearisation = Propagation(machine), Linearisation(machine)
        near = [c - 1 for c in at], [c + 1 for c in at]
        for lows, highs in cells:
            model = linearisation.on((lows, highs), [generator.randint(-3, 3) for _ in at])
            assert not propagation.confines((lows, highs), 4, None)
            for axis in range(3):
                below, above = highs[:], lows[:]
                below[axis], above[axis] = at[axis] - 2, at[axis] + 2
                assert not propagation.confines((lows, highs), 3, (lows, below))
                assert not propagation.confines((lows, highs), 3, (above, highs))
                below[axis] = highs[axis] - 1
                confined += propagation.confines((lows, highs), 3, (lows, below))
                for weights in [int(axis == i) for i in range(3)], [generator.randint(-2, 2) for _ in at]:
                    assert not model.excludes(weights, near, axis, [(at[axis] - 1, at[axis] + 1)])
                    excluded += model.excludes(weights, (highs, highs), axis, [(highs[axis], highs[axis])])
    assert confined > 200 and excluded > 400  # so the tests above could have failed


def operations(text):
    return [step.op for step in machine_for([text, "y"]).program.instructions[2:] if step.op is not Op.SUM]


def test_like_terms_are_collected_and_unused_instructions_stay():
    assert operations("2*x*y - y*(x/3)") == [Op.PRODUCT]
    assert operations("x*x + (3*x)*(-x) + x^2") == [Op.FUNCTION]
    assert operations("log(x) - log(x) + sqrt(2 + pi)") == [Op.FUNCTION, Op.CONSTANT]
    assert operations("2^x") == [Op.CONSTANT, Op.PRODUCT, Op.FUNCTION]
