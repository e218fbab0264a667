"""Pass parameters to the arguments of a function that bear their names."""

import inspect
from collections.abc import Callable

from ..parameters.scope import current_scope
from .tracing import from_expression


def with_values(function: Callable[..., object]) -> Callable[..., object]:
    """The function of its other arguments. As `lambda` cannot name an argument, `lambda_` stands for it."""
    scope = current_scope()
    if not scope:
        return function
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return function
    arguments = [p for p in signature.parameters.values() if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    names = {p.name: "lambda" if p.name == "lambda_" and p.name not in scope else p.name for p in arguments}
    values = {argument: from_expression(scope[name]) for argument, name in names.items() if name in scope}
    if not values:
        return function
    rest = signature.replace(parameters=[p for p in signature.parameters.values() if p.name not in values])

    def bound(*unknowns: object) -> object:
        given = rest.bind(*unknowns)
        given.apply_defaults()
        call = signature.bind_partial()
        call.arguments.update({**given.arguments, **values})
        return function(*call.args, **call.kwargs)

    bound.__dict__.update(__signature__=rest, __wrapped__=function)
    return bound
