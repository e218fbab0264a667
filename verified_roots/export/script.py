"""The three parts of a script."""

from importlib.resources import files
from typing import NamedTuple


class Script(NamedTuple):
    """The statement, the names of the files in theories/ that the proof needs, and the proof."""

    statement: str
    theories: list[str]
    proof: str

    def __str__(self) -> str:
        parts = [self.statement, *map(theory, self.theories), self.proof, "Print Assumptions roots.\n"]
        return "\n".join(parts)


def theory(name: str) -> str:
    return (files(__package__) / "theories" / f"{name}.v").read_text(encoding="utf-8")
