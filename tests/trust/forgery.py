"""Edit honest certificates at random. Whatever is still accepted must be true."""

import copy
import random
import re
from collections import Counter
from fractions import Fraction

import verified_roots as vr

from .formulas import Unjudged, rational
from .judge import falsehood
from .problems import case

STRANGERS = [
    None,
    True,
    False,
    0,
    1,
    2,
    -1,
    7,
    0.5,
    "",
    "0",
    "1",
    "-1",
    "inf",
    "-inf",
    "x",
    [],
    {},
    ["0", "0"],
]
NUMBER = re.compile(r"-?\d+(/\d+|(\.\d+)?(e[+-]?\d+)?)")
BINARY = re.compile(r"(-?0x[0-9a-f]+)(?:p([+-]?\d+))?")
OPPOSITES = {
    "+": "-",
    " - ": " + ",
    "*": "/",
    "sin": "cos",
    "cos": "sin",
    "tan": "cot",
    "exp": "log",
    "x": "(-x)",
}


def _places(value):
    """(container, key) for everything inside."""
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    for key in keys:
        yield value, key
        yield from _places(value[key])


def _nudged_equation(text, generator):
    numbers = list(re.finditer(r"(?<![\w.])\d+", text))
    if numbers and generator.random() < 0.5:
        match = generator.choice(numbers)
        return f"{text[: match.start()]}{abs(int(match[0]) + generator.choice((-1, 1)))}{text[match.end() :]}"
    if generator.random() < 0.4:
        old = generator.choice([old for old in OPPOSITES if old in text] or ["x"])
        return re.sub(rf"(?<![a-z]){re.escape(old)}(?![a-z])", OPPOSITES[old], text, count=1)
    point = f"(x - {generator.randint(0, 2)})"
    tiny = f"1e-{generator.randint(1, 35)}"
    return generator.choice((f"{text} + {tiny}", f"({text})*{point}", f"({text})/{point}", f"({text})^2"))


def _moved(value, generator):
    if isinstance(value, bool):
        return not value
    if value is None or isinstance(value, int):
        return (value or 0) + generator.choice((-1, 1, 1, 2))
    if not isinstance(value, str):
        return value[::-1] if isinstance(value, list) else value
    if "inf" in value:
        return str(generator.randint(-5, 5))
    if binary := BINARY.fullmatch(value):
        number = int(binary[1], 16) * Fraction(2) ** int(binary[2] or 0)
    elif NUMBER.fullmatch(value):
        number = rational(value)
    else:
        return _nudged_equation(value, generator)
    step = Fraction(generator.choice((-1, 1)), 10 ** generator.choice((0, 0, 1, generator.randint(1, 35))))
    moved = generator.choice((number + step, number + step, number * (1 + step), -number, round(number)))
    return generator.choice(("inf", "-inf")) if generator.random() < 0.05 else str(moved)


def _edit_anywhere(document, neighbour, generator):
    part = document.get(generator.choice(("problem", "roots", "roots", "undecided", "proof", "proof", None)))
    places = list(_places(part)) or list(_places(document))
    container, key = generator.choice(places)
    action = generator.choice(("move",) * 6 + ("drop", "drop", "repeat", "swap", "retype", "borrow"))
    if action == "move":
        container[key] = _moved(container[key], generator)
    elif action == "drop":
        del container[key]
    elif action == "repeat" and isinstance(container, list):
        container.insert(key, copy.deepcopy(container[key]))
    elif action == "retype":
        container[key] = copy.deepcopy(generator.choice(STRANGERS))
    else:
        pool = _places(neighbour) if action == "borrow" else places
        alike = [(c, k) for c, k in pool if type(c[k]) is type(container[key])] or [(container, key)]
        other, other_key = generator.choice(alike)
        own, container[key] = copy.deepcopy(container[key]), copy.deepcopy(other[other_key])
        if action == "swap":
            other[other_key] = own


def _edit_consistently(document, neighbour, generator):
    """A false claim, with the witnesses adjusted as far as that is easy."""
    roots, witnesses = document["roots"], document["proof"].get("roots", [])
    action = generator.choice(("hide", "merge", "shift", "complete", "widen", "splice", "splice"))
    if action in ("hide", "merge") and roots:
        index = generator.randrange(len(roots))
        hidden = roots.pop(index)
        del witnesses[index : index + 1]
        if action == "merge" and index:
            roots[index - 1]["upper"] = hidden["upper"]
    elif action == "shift" and roots:
        root = generator.choice(roots)
        axis = generator.randrange(len(root["lower"]))
        low, high = rational(root["lower"][axis]), rational(root["upper"][axis])
        step = (
            (high - low or Fraction(1, 10**20)) * generator.choice((-2, -1, 1, 2)) / generator.randint(1, 3)
        )
        root["lower"][axis], root["upper"][axis] = str(low + step), str(high + step)
    elif action == "complete":
        document.update(complete=True, undecided=[])
    elif action == "widen":
        side = generator.choice(document["problem"]["domain"])
        side[:] = generator.choice((["-inf", side[1]], [side[0], "inf"], ["-9", "9"]))
    else:
        for key in generator.choice((["proof"], ["roots"], ["problem"], ["roots", "undecided"])):
            document[key] = copy.deepcopy(neighbour[key])


def _honest(equations, options):
    return vr.solve(*equations, **options | {"digits": min(options["digits"], 12)})


def forge(seed, attempts):
    """How many forgeries of one problem's certificate had each outcome. A fault raises an AssertionError."""
    problem, generator = case(seed), random.Random(seed)
    nearby = [
        problem.equations[0] + generator.choice((" + 1e-9", " - 1/7", " + x/50")),
        *problem.equations[1:],
    ]
    try:
        solution, neighbour = _honest(problem.equations, problem.options), _honest(nearby, problem.options)
    except vr.InputError:
        return Counter()
    originals = [solution.certificate] * 4 + [root.certificate for root in solution[:1]]
    outcomes, neighbour = Counter(), neighbour.certificate.to_dict()
    for _ in range(attempts):
        original = generator.choice(originals)
        document = original.to_dict()
        consistent = generator.random() < 0.3
        if consistent:
            _edit_consistently(document, neighbour, generator)
        for _ in range(generator.choice((0, 0, 1) if consistent else (1, 1, 1, 2, 3))):
            _edit_anywhere(document, neighbour, generator)
        if document != original.to_dict():
            outcomes[_outcome(document, original.to_dict())] += 1
    return outcomes


def _outcome(document, original):
    verdict = vr.check(document)
    if not verdict:
        return "rejected" if verdict.readable else "unreadable"
    try:
        fault = falsehood(document)
    except Unjudged:
        return "accepted, but beyond the independent tools"
    assert fault is None, (document, fault)
    same = document | {"proof": None} == original | {"proof": None}
    return f"accepted and true, with {'the same' if same else 'another'} statement"
