"""The table of rules. A rule's code is loaded only when a certificate names it."""

from collections.abc import Callable, Collection
from importlib import import_module

from .reader import Value
from .statement import FORMATS, Statement

# Checks the keys of a proof, and then rejects it unless it proves the statement.
# It may return the names of the functions for which it trusted Arb.
Rule = Callable[[Statement, Value], Collection[str] | None]

# The rule NAME is the function check_NAME in FOLDER/NAME.py, and may appear in these formats.
RULES = {
    "descartes": ("algebraic", FORMATS),
    "discs": ("algebraic", FORMATS),
    "elimination": ("algebraic", FORMATS),
    "subdivision": ("analytic", FORMATS),
    "parametric": ("analytic", FORMATS[1:]),
    "winding": ("analytic", FORMATS[1:]),
}
# The rules whose theorems hold for each value of uncertain parameters.
WITH_PARAMETERS = ("parametric", "winding")


def load_rule(statement: Statement, proof: Value) -> Rule:
    name = proof["rule"].choice([name for name, (_, formats) in RULES.items() if statement.format in formats])
    if statement.parameters and name not in WITH_PARAMETERS:
        is_empty = name == "subdivision" and not statement.roots and not statement.exhaustive
        proof.require(is_empty, f"the rule {name} does not apply to a problem with parameters")
    rule: Rule = getattr(import_module(f"...{RULES[name][0]}.{name}", __name__), f"check_{name}")
    return rule
