"""Edit honest certificates at random. Whatever is still accepted must be true."""

import copy
import json
import math
import random
import re
import time
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import verified_roots as vr

from . import trees
from .differential import construction, solved
from .formulas import rational
from .judge import Falsehood, judgement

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
RULES = ["no-root", "root", "undecided", "cut", "split", "monotone", "rewrite", "pair", "cell", "prune"]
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
    "floor": "ceil",
    "ceil": "round",
    "min": "max",
    "besselj": "bessely",
    "besseli": "besselk",
    "gammap": "gammaq",
    "lambertw": "lambertwm1",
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
        return generator.choice(RULES) if value in RULES else _nudged_equation(value, generator)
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


def _steps(document, **wanted):
    """(list, index) for each step of the proof, however deep, that has these values."""
    return [
        (steps, index)
        for steps, index in _places(document["proof"])
        if isinstance(steps, list)
        and isinstance(steps[index], dict)
        and wanted.items() <= steps[index].items()
    ]


def _edit_tree(document, generator):
    steps, index = generator.choice(_steps(document, rule="prune"))
    steps[index]["tree"] = trees.edited(
        steps[index]["tree"], len(document["problem"]["variables"]), generator
    )


def _end_in_tree(steps, index, n, generator):
    """If a tree opened the task of this step, let it deny the cell instead. The step must then go."""
    start = index
    while start and steps[start - 1]["rule"] in ("root", "no-root", "undecided"):
        start -= 1
    if not start or steps[start - 1]["rule"] != "prune":
        return False
    operations = trees.read_tree(steps[start - 1]["tree"], n)
    opened = [place for place, operation in enumerate(operations) if operation == [trees.OPEN]]
    if index - start >= len(opened):
        return False
    operations[opened[index - start] : opened[index - start] + 1] = trees.ending(generator, n)
    steps[start - 1]["tree"] = trees.written(operations)
    return True


def _deny(document, rule, hidden, generator):
    """Let the steps that lead to a hidden root or region claim that it is empty, and renumber the rest."""
    steps, n = document["proof"].get("steps", []), len(document["problem"]["variables"])
    denials = [step for step in steps if step["rule"] in ("no-root", "pair", "corner")]
    for index, step in reversed(list(enumerate(steps))):
        if step["rule"] == rule and step["index"] > hidden:
            step["index"] -= 1
        elif step["rule"] == rule and step["index"] == hidden:
            if generator.random() < 0.7 and _end_in_tree(steps, index, n, generator):
                del steps[index]
            elif document["proof"]["rule"] == "subdivision" and generator.random() < 0.5:
                steps[index] = {"rule": "prune", "tree": trees.written(trees.ending(generator, n))}
                document["format"] = "verified-roots/2"
            else:
                neighbours = [{**step, "index": hidden - 1}] * (hidden > 0)
                steps[index] = dict(
                    generator.choice([{"rule": "no-root"}, *denials[:3], *denials[-3:], *neighbours])
                )


def _hide(document, generator):
    roots = document["roots"]
    index = generator.randrange(len(roots))
    hidden = roots.pop(index)
    del document["proof"].get("roots", [])[index : index + 1]
    _deny(document, "root", index, generator)
    if index and generator.random() < 0.25:
        roots[index - 1]["upper"] = hidden["upper"]


def _shift(document, generator):
    root = generator.choice(document["roots"])
    axis = generator.randrange(len(root["lower"]))
    low, high = rational(root["lower"][axis]), rational(root["upper"][axis])
    step = (high - low or Fraction(1, 10**20)) * generator.choice((-2, -1, 1, 2)) / generator.randint(1, 3)
    root["lower"][axis], root["upper"][axis] = str(low + step), str(high + step)


def _shrink(document, generator):
    box = generator.choice(document["roots"] + document["undecided"])
    axis, (own, other) = generator.randrange(len(box["lower"])), generator.sample(("lower", "upper"), 2)
    if "inf" not in box[own][axis] + box[other][axis]:
        end, far = rational(box[own][axis]), rational(box[other][axis])
        box[own][axis] = str(end + (far - end) * generator.choice((1, 3, 10, 50, 90, 100)) / 100)


def _miscount(document, generator):
    root = generator.choice(document["roots"])
    root["multiplicity"] = generator.choice(
        [m for m in range(1, 3 + (root["multiplicity"] or 0)) if m != root["multiplicity"]]
    )


def _decide(document, generator):
    index = generator.randrange(len(document["undecided"]))
    del document["undecided"][index]
    _deny(document, "undecided", index, generator)
    document["complete"] = not document["undecided"]


def _complete(document, generator):
    document.update(complete=True, undecided=[])


def _widen(side, generator, may_be_infinite):
    end = generator.randrange(2)
    if "inf" in "".join(side) or (may_be_infinite and generator.random() < 0.2):
        side[end] = ("-inf", "inf")[end]
    else:
        share = Fraction(generator.choice(("0.001", "0.01", "0.05", "0.2", "1", "3")))
        side[end] = str(rational(side[end]) + (rational(side[end]) - rational(side[1 - end])) * share)


def _widen_domain(document, generator):
    _widen(generator.choice(document["problem"]["domain"]), generator, may_be_infinite=True)


def _widen_parameter(document, generator):
    _widen(
        generator.choice(list(document["problem"]["parameters"].values())), generator, may_be_infinite=False
    )


def _edit_consistently(document, neighbour, generator):
    """A claim that is likely to be false, with the honest proof adjusted as far as that is easy."""
    edits = [None, None, _widen_domain, *[_complete] * (not document["complete"])]
    edits += [_hide, _hide, _hide, _shift, _shrink, _miscount] * bool(document["roots"])
    edits += [_decide, _shrink] * bool(document["undecided"])
    edits += [_widen_parameter] * 3 * ("parameters" in document["problem"])
    if edit := generator.choice(edits):
        edit(document, generator)
    else:
        for key in generator.choice((["proof"], ["roots"], ["problem"], ["problem"], ["roots", "undecided"])):
            document[key] = copy.deepcopy(neighbour[key])


def _nearby(problem, generator):
    """The problem with one constant changed."""
    if exact := [name for name in problem.constants if name not in problem.uncertain]:
        name, step = (
            generator.choice(exact),
            Fraction(generator.choice((-1, 1)), 10 ** generator.randint(1, 15)),
        )
        return replace(problem, constants=problem.constants | {name: problem.constants[name] + step})
    first = problem.equations[0] + generator.choice((" + 1e-9", " - 1/7", " + x/50"))
    return replace(problem, equations=[first, *problem.equations[1:]], known=None)


def _equations(document):
    problem = document["problem"]
    return repr(
        [problem["variables"], problem["equations"], problem["field"], sorted(problem.get("parameters", ()))]
    )


def forgery(original, neighbour, generator):
    document = copy.deepcopy(original)
    consistent = generator.random() < 0.45
    if consistent:
        _edit_consistently(document, neighbour, generator)
    edits = generator.choice((0, 0, 1) if consistent else (1, 1, 1, 2, 3))
    if edits and generator.random() < 0.5 and _steps(document, rule="prune"):
        _edit_tree(document, generator)
        edits -= 1
    for _ in range(edits):
        _edit_anywhere(document, neighbour, generator)
    return document


def forge(problem, seed, attempts, cap=math.inf):
    """How many forgeries of one problem's certificate had each outcome. A fault raises an exception.

    Each solve may take a quarter of `cap` seconds, and the forgeries stop once they have taken all of it.
    """
    generator = random.Random(seed)
    problem = replace(problem, options=problem.options | {"digits": min(problem.options["digits"], 12)})
    problems = problem, _nearby(problem, generator)
    try:
        solution, neighbour = (solved(own, cap / 4)[0] for own in problems)
    except vr.InputError:
        return Counter()
    originals = [solution.certificate.to_dict()] * 4 + [root.certificate.to_dict() for root in solution[:1]]
    outcomes, neighbour, end = Counter(), neighbour.certificate.to_dict(), time.process_time() + cap
    known = {
        _equations(neighbour): construction(problems[1]),
        _equations(originals[0]): construction(problem),
    }
    for _ in range(attempts):
        original = generator.choice(originals)
        document = forgery(original, neighbour, generator)
        if document != original:
            outcomes[_outcome(document, original, known)] += 1
        if time.process_time() > end:
            break
    return outcomes


def _outcome(document, original, known):
    verdict = vr.check(document)
    if not verdict:
        return "rejected" if verdict.readable else "unreadable"
    try:
        found = judgement(document, known=known.get(_equations(document)))
    except Falsehood as fault:
        raise Falsehood(f"{fault}: {json.dumps(document)}") from None
    same = document | {"proof": None} == original | {"proof": None}
    return f"accepted with {'the same' if same else 'another'} statement, {found}"
