"""Certificates with a step `prune`, written from the specification."""

import string

ALPHABET = string.ascii_uppercase + string.ascii_lowercase + string.digits + "-_"
OPEN, CUT, PROPAGATE, REFUTE, LINEARISE, NARROW, EXCLUDE = range(7)


def signed(*numbers):
    return [2 * k if k >= 0 else -2 * k - 1 for k in numbers]


def encode(numbers):
    text = ""
    for number in numbers:
        while number >= 32:
            number, digit = divmod(number, 32)
            text += ALPHABET[32 + digit]
        text += ALPHABET[number]
    return text


def prune(*numbers, **keys):
    return {"rule": "prune", "tree": encode(numbers), **keys}


def certificate(equations, domain, steps, roots=(), undecided=()):
    """Each root is an enclosure with its witness. Without steps, the statement only lists roots."""
    names = ["x", "y", "z"][: len(domain)] if len(domain) <= 3 else [f"x{k}" for k in range(len(domain))]

    def corners(box):
        return {"lower": [str(low) for low, _ in box], "upper": [str(high) for _, high in box]}

    return {
        "format": "verified-roots/2",
        "problem": {"variables": names, "equations": equations, "field": "real", "domain": texts(domain)},
        "roots": [corners(enclosure) | {"multiplicity": 1} for enclosure, _ in roots],
        "complete": bool(steps) and not undecided,
        "undecided": [corners(box) | {"reason": ""} for box in undecided],
        "proof": {"rule": "subdivision", "roots": [witness for _, witness in roots], "steps": steps},
    }


def texts(box):
    return [[str(end) for end in side] for side in box]


def regular(centre, radius, reach):
    """An enclosure and a witness, which are cubes of these half-widths about the centre."""
    witness = {"box": texts((c - reach, c + reach) for c in centre), "centre": list(map(str, centre))}
    return [(c - radius, c + radius) for c in centre], witness
