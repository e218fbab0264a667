"""A certificate as a Coq script: the statement, the method, and the data that the method checks."""

from ..api.checking import Source
from ..arithmetic.precision import WorkingPrecision
from .claim import read_claim
from .equation import equation_script
from .refusal import refusal
from .subjects import tree_size
from .system import system_script

_LARGEST_EQUATION = 20_000


def to_coq(source: Source) -> str:
    """A self-contained Coq script that proves a certificate's claim about real roots.

    The source is whatever `check` takes. Only the statement is used: the script has a proof of its own.

    Raises:
        InputError: the certificate is not accepted, or its claim is not covered. The message names the cause.
    """
    claim = read_claim(source)
    if any(tree_size(claim.graph, top) > _LARGEST_EQUATION for top in claim.plain_functions):
        raise refusal(f"an equation has more than {_LARGEST_EQUATION:,} operations")
    with WorkingPrecision():
        return str(equation_script(claim) if len(claim.functions) == 1 else system_script(claim))
