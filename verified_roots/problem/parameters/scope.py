"""The names that have values while one problem is read."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from ...symbolic.expression import Expression


class Scope(Mapping[str, Expression]):
    """Values by name. Taking a value marks its name as used."""

    def __init__(self) -> None:
        self.defined: dict[str, Expression] = {}
        self.used: set[str] = set()

    def __getitem__(self, name: str) -> Expression:
        value = self.defined[name]
        self.used.add(name)
        return value

    def __contains__(self, name: object) -> bool:
        return name in self.defined

    def __iter__(self) -> Iterator[str]:
        return iter(self.defined)

    def __len__(self) -> int:
        return len(self.defined)


_ACTIVE: ContextVar[Scope | None] = ContextVar("scope", default=None)


def current_scope() -> Scope:
    """That of the problem which is being read; outside one, an empty scope."""
    scope = _ACTIVE.get()
    return Scope() if scope is None else scope


@contextmanager
def new_scope() -> Iterator[Scope]:
    scope = Scope()
    token = _ACTIVE.set(scope)
    try:
        yield scope
    finally:
        _ACTIVE.reset(token)
