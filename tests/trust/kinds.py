"""The kinds of problem, and how often each is drawn."""

import random
from fractions import Fraction

from . import planted, problems

ALGEBRAIC = (problems.real, problems.quotient, problems.complex_roots, problems.system)
BRIEF = 100  # looks at the clock


def _drawn(generator, makers):
    while not (made := planted.with_constants(generator.choice(makers)(generator))).constants:
        pass
    return made


def _small_system(generator):
    return planted.boxed_system(generator, generator.choice((2, 2, 3)))


def named_parameters(generator):
    makers = (
        planted.composition,
        planted.special_composition,
        planted.jumps,
        problems.function,
        problems.real,
    )
    made = _drawn(generator, (*makers, _small_system))
    made.named = tuple(made.constants)
    return made


def _made_uncertain(generator, made):
    made.named = tuple(
        generator.sample(list(made.constants), min(len(made.constants), generator.randint(1, 3)))
    )
    for name in made.named:
        radius = Fraction(generator.randint(1, 9), 10 ** generator.choice((1, 2, 2, 3, 3, 5, 9, 20)))
        made.uncertain[name] = (
            made.constants[name] - radius * generator.randint(0, 1),
            made.constants[name] + radius,
        )
    return made


def uncertain_line(generator):
    makers = (planted.composition, planted.composed_tails, planted.special_composition, planted.jumps)
    makers += (planted.composition, problems.function, problems.function, problems.real, problems.tails)
    return _made_uncertain(generator, _drawn(generator, makers))


def uncertain_system(generator):
    return _made_uncertain(
        generator, _drawn(generator, (_small_system, _small_system, problems.function_system))
    )


def cut_short(generator):
    makers = (planted.crowded_line, planted.crowded_plane, planted.boxed_system, planted.free_system)
    makers += (planted.singular_system, planted.system_with_poles, planted.composed_tails, uncertain_line)
    makers += (planted.complex_composition,)
    made = generator.choice(makers)(generator)
    made.looks = int(2 ** generator.uniform(0, 8))
    return made


# Of each hundred problems. The dear kinds are rare, so that a long run is not spent on them.
SHARES = {
    problems.real: 8,
    problems.quotient: 5,
    problems.complex_roots: 8,
    problems.system: 8,
    problems.function: 8,
    problems.function_system: 3,
    problems.further_function: 5,
    problems.further_edges: 4,
    problems.tails: 3,
    planted.composition: 8,
    planted.special_composition: 5,
    planted.jumps: 4,
    planted.composed_tails: 4,
    planted.crowded_line: 2,
    planted.crowded_plane: 1,
    planted.boxed_system: 3,
    planted.free_system: 2,
    planted.singular_system: 2,
    planted.system_with_poles: 1,
    planted.complex_composition: 3,
    named_parameters: 4,
    uncertain_line: 4,
    uncertain_system: 1,
    cut_short: 4,
}
KINDS = {kind.__name__: kind for kind in SHARES}
SCHEDULE = [kind.__name__ for kind, share in SHARES.items() for _ in range(share)]


def case(kind, seed):
    """The problem of this kind with this number. Some ask only for the root near a guess."""
    generator = random.Random(f"{kind} {seed}")
    made = KINDS[kind](generator)
    made.options["digits"] = generator.choice((1, 7, 30, 200) if KINDS[kind] in ALGEBRAIC else (3, 12, 30))
    made.prunes_early = generator.random() < 0.3
    if generator.random() < (0.03 if made.known else 0.1):
        coordinates = len(made.equations) + bool(made.options.get("complex"))
        made.options["near"] = ",".join(str(generator.randint(-30, 30) / 10) for _ in range(coordinates))
        if not made.known:
            del made.options["domain"]
    return made


def brief_case(kind, seed):
    """Cut short if it is long, and by a count, so that it does the same on every machine."""
    made = case(kind, seed)
    made.looks = min(made.looks or BRIEF, BRIEF)
    return made
