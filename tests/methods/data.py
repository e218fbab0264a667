"""The worked examples of the source texts, and exact comparison with them."""

import json
import re
from fractions import Fraction
from pathlib import Path

DATA = json.loads((Path(__file__).parents[1] / "data" / "examples.json").read_text(encoding="utf-8"))
EXAMPLES = {entry["id"]: entry for entry in DATA["examples"]}
SYSTEM = DATA["system"]["f"], DATA["system"]["g"]
SYSTEM_BOX = ("0.77", "0.78"), ("1.62", "1.63")
CUBIC = 1, 0, -2, -5


def exact(value):
    """The same structure with lists for tuples and Fractions for numbers, also those written as text."""
    if isinstance(value, dict):
        return {key: exact(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [exact(entry) for entry in value]
    if isinstance(value, str):
        return Fraction(value) if re.fullmatch(r"-?[\d./]+", value) else value
    return value


def decimals(*sides):
    """floor(-log10(width)) for the widest of some intervals narrower than 1."""
    return min(len(str(int(1 / (upper - lower)))) - 1 for lower, upper in sides)


def shared_decimals(*sides):
    """The leading decimals that both ends of each positive interval have in common."""
    places = 0
    while all(int(lower * 10 ** (places + 1)) == int(upper * 10 ** (places + 1)) for lower, upper in sides):
        places += 1
    return places
