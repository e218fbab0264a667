"""The modules that old pickles name, served under those names once they no longer exist."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

PACKAGE = __name__.partition(".")[0]

#: Where public classes were. The pickles of all but `Certificate`, `Root` and `Solution` still fit them.
MOVED = {
    "bounds.exclusion": ("ExclusionStep",),
    "bounds.exclusion_search": ("Approach", "Search"),
    "bounds.horner": ("HornerTable",),
    "certificate.document": ("Certificate",),
    "checker.verdict": ("Verdict",),
    "counting.cauchy": ("RectangleCount", "Side"),
    "counting.euclid": ("Division",),
    "counting.root_bound": ("RootBound",),
    "newton.exact_equation": ("NewtonStep",),
    "newton.exact_system": ("SystemStep",),
    "root_count": ("Count",),
}
#: The module with which the pickle of every `Root` and `Solution` begins.
ENTRANCE = "arithmetic.pickling"
#: The modules of the private objects that follow.
PRIVATE = (
    "arithmetic.evaluation",
    "arithmetic.interval",
    "arithmetic.ranges",
    "bounds.ball_program",
    "bounds.polynomial_range",
    "bounds.sign_split",
    "bounds.sign_split_plane",
    "problem.expression",
    "problem.model",
    "results.rounding",
    "solvers.answer",
    *(f"solvers.discs.{name}" for name in ("gaussian", "located", "proof", "radicals", "refiner", "root")),
    *(f"solvers.elimination.{name}" for name in ("fibre", "projection", "proof", "root")),
    *(f"solvers.real.{name}" for name in ("polynomial", "root", "solve")),
    *(f"solvers.subdivision.{name}" for name in ("proof", "refiners", "roots")),
)


class _Finder:
    """Asked last, so that a module that exists is found as usual."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if any(f"{PACKAGE}.{old}.".startswith(f"{name}.") for old in (*MOVED, ENTRANCE, *PRIVATE)):
            return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(f"{PACKAGE}.")
        if old == ENTRANCE:
            vars(module).update(import_module(f"{__package__}.results").ENTRANCE_NAMES)
        for name in MOVED.get(old, ()):
            if name == "Certificate":
                home = import_module(f"{__package__}.certificate")
            else:
                home = import_module(PACKAGE if name in ("Count", "Verdict") else f"{PACKAGE}.methods")
            setattr(module, name, getattr(home, name))


def serve_old_modules() -> None:
    sys.meta_path.append(_Finder())
