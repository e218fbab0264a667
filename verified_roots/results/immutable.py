"""A base for results that cannot be changed and work some values out on demand."""

from typing import NoReturn

from ..arithmetic.pickling import HoldsFlint


class Immutable(HoldsFlint):
    """Subclasses fill `vars(self)` directly, as `functools.cached_property` does."""

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")
