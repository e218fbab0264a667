"""All roots of an equation, or of a system, with every digit proved.

The public names are those in `__all__`, and the functions of equations (`sin`, `exp`, `besselj`, ...).
Each is imported on first use, so that `verified_roots.checker` loads with nothing installed.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .migration.finder import serve_old_modules as _serve_old_modules

if TYPE_CHECKING:
    from . import methods
    from .api.checking import check
    from .api.counting import Count, count
    from .api.solving import solve
    from .batch import solve_many
    from .checker import Verdict
    from .errors import InexactFloatWarning, InfiniteSolutionsError, InputError, LimitError
    from .explanation import explain
    from .export import to_coq
    from .problem.files import read_file
    from .problem.python.tracing import e, pi
    from .results.certificate import Certificate
    from .results.root import Root
    from .results.solution import Solution
    from .results.solution_data import Undecided

__version__ = "0.2.0"

_serve_old_modules()

__all__ = [
    "Certificate",
    "Count",
    "InexactFloatWarning",
    "InfiniteSolutionsError",
    "InputError",
    "LimitError",
    "Root",
    "Solution",
    "Undecided",
    "Verdict",
    "check",
    "count",
    "e",
    "explain",
    "methods",
    "pi",
    "read_file",
    "solve",
    "solve_many",
    "to_coq",
]

_HOMES = {
    "api.solving": ("solve",),
    "batch": ("solve_many",),
    "results.certificate": ("Certificate",),
    "checker": ("Verdict",),
    "errors": ("InexactFloatWarning", "InfiniteSolutionsError", "InputError", "LimitError"),
    "explanation": ("explain",),
    "export": ("to_coq",),
    "problem.files": ("read_file",),
    "problem.python.tracing": ("e", "pi"),
    "results.root": ("Root",),
    "results.solution": ("Solution",),
    "results.solution_data": ("Undecided",),
    "api.counting": ("Count", "count"),
    "api.checking": ("check",),
}


def _function_names() -> list[str]:
    try:
        from .functions import FUNCTIONS
    except ModuleNotFoundError:  # python-flint is missing, so only the checker is there
        return []
    return [spelling for name, function in FUNCTIONS.items() for spelling in (name, *function.aliases)]


def _load(name: str) -> Any:
    if name in ("checker", "methods"):
        return import_module(f"{__name__}.{name}")
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    if not name.startswith("_") and name in _function_names():
        from .problem.python.tracing import traced_function

        return traced_function(name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __getattr__(name: str) -> Any:
    globals()[name] = value = _load(name)
    return value


def __dir__() -> list[str]:
    return sorted([*__all__, *_function_names(), "__version__"])
