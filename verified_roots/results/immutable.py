"""A base for results that cannot be changed and work some values out on demand."""

from collections.abc import Callable
from typing import Any, Generic, NoReturn, TypeVar

from ..errors import InputError

T = TypeVar("T")

PICKLE_VERSION = 1


def check_version(state: dict[str, Any]) -> None:
    if state["version"] > PICKLE_VERSION:
        raise InputError("this result was pickled by a later version of verified-roots: upgrade to load it")


class on_demand(Generic[T]):
    """A property that is worked out once.

    Before Python 3.12 `functools.cached_property` holds a lock, which can deadlock with the precision's.
    """

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, result: object, owner: type | None = None) -> T:
        if result is None:
            return self  # type: ignore[return-value]
        value: T = vars(result).setdefault(self._compute.__name__, self._compute(result))
        return value


class Immutable:
    """Subclasses fill `vars(self)` directly, as `on_demand` does."""

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __copy__(self: T) -> T:
        return self

    def __deepcopy__(self: T, memo: object) -> T:
        return self
