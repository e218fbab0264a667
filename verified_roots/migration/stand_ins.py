"""Inert stand-ins for the private objects of an old pickle.

An old result is a call of `pickle.loads` on bytes of its own, which looks its classes up as attributes of
modules. Some of those names mean other things today. So to that one call, and to no other code or thread,
the modules answer with stand-ins.
"""

import sys
import threading
from functools import cache
from importlib import import_module
from types import FrameType, ModuleType
from typing import Any

from .finder import PACKAGE, PRIVATE

_thread = threading.local()


class StandIn:
    """What an object was made from: the `arguments` of its class or function, and its `state`."""

    arguments: tuple[Any, ...]
    state: Any = None

    def __new__(cls, *arguments: Any) -> "StandIn":
        stand_in = super().__new__(cls)
        stand_in.arguments = arguments
        return stand_in

    def __setstate__(self, state: Any) -> None:
        self.state = state

    def __getattr__(self, name: str) -> None:
        """A bound method is pickled as an attribute of its object."""
        if name.startswith("__"):
            raise AttributeError(name)

    def __getitem__(self, field: str) -> Any:
        return self.state[field]

    @property
    def kind(self) -> str:
        return type(self).__name__


@cache
def _stand_in_class(name: str) -> type:
    return type(name, (StandIn,), {})


def _is_loading(caller: FrameType) -> bool:
    """`pickle.loads` has no frame of its own, so it is known by the instruction that called it."""
    return getattr(_thread, "call", None) == (caller, caller.f_lasti)


class _Redirected(ModuleType):
    def __getattribute__(self, name: str) -> Any:
        if not name.startswith("__") and _is_loading(sys._getframe(1)):
            return _stand_in_class(name)
        return super().__getattribute__(name)


def begin(caller: FrameType) -> bool:
    """Serve stand-ins to the call that this frame is making. False if it is served already."""
    if _is_loading(caller):
        return False
    for name in PRIVATE:
        import_module(f"{PACKAGE}.{name}").__class__ = _Redirected
    _thread.call = caller, caller.f_lasti
    return True


def end() -> None:
    _thread.call = None
