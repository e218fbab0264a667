"""The order in which a proof lists the parts of a tree."""

from collections.abc import Iterator
from typing import TypeVar

Node = TypeVar("Node", bound="Tree")


class Tree:
    parts: tuple["Tree", ...]

    def walk(self: Node) -> Iterator[Node]:
        """The node and all below it, each before its parts."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(node.parts))  # type: ignore[arg-type]
