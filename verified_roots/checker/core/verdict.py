"""Check one certificate."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass

from .errors import Rejected, Unreadable
from .meter import MEGABYTE, SECOND, LimitPassed, Meter, credit, metered
from .reader import MAX_FILE_BYTES, Value, load
from .rules import load_rule
from .statement import Statement, check_statement, read_statement
from .wording import describe, printable

# What a check may take by default. It grows with the certificate, so that a small file is refused soon.
BASE_WORK, WORK_PER_CHARACTER = 10 * SECOND, SECOND // 500
WORK_PER_PAIR = 1000  # of a character of the equations and another one: each step evaluates the equations
BASE_MEMORY, MEMORY_PER_CHARACTER = 512 * MEGABYTE, 256

Source = str | os.PathLike[str] | bytes | Mapping[str, object]


@dataclass(frozen=True)
class Verdict:
    """The outcome of a check. It is true if the certificate is accepted, and only then."""

    accepted: bool
    readable: bool = True
    reason: str = ""
    """Why the certificate is not accepted."""
    statement: str = ""
    """What was verified, in words."""
    trusted: frozenset[str] = frozenset()
    """The functions for which Arb was trusted."""

    def __bool__(self) -> bool:
        return self.accepted

    @property
    def exit_code(self) -> int:
        """0 if accepted, 1 if rejected, 2 if unreadable."""
        return 0 if self.accepted else 1 if self.readable else 2

    def __str__(self) -> str:
        if self.accepted:
            return f"accepted\n{self.statement}"
        return f"{'rejected' if self.readable else 'unreadable'}: {self.reason}"


def check(source: Source, *, allowance: int = 1) -> Verdict:
    """Check a certificate, given as a path, as the bytes of its JSON, or as a parsed dict.

    A bad certificate raises nothing: the verdict says what is wrong. `allowance` multiplies the work and the
    memory that the check may take.
    """
    if isinstance(allowance, bool) or not isinstance(allowance, int) or allowance < 1:
        raise ValueError(f"allowance must be a whole number of at least 1, not {allowance!r}")
    per_character = allowance * WORK_PER_CHARACTER, allowance * MEMORY_PER_CHARACTER
    try:
        with metered(Meter(allowance * BASE_WORK, allowance * BASE_MEMORY, per_character)) as meter:
            document = load(_bytes_of(source))
            credit(characters := _characters(document))
            statement = read_statement(document)
            written = _characters(document["problem"]["equations"])
            meter.work += allowance * WORK_PER_PAIR * written * (characters - written)
            trusted = _check_proof(statement)
        return Verdict(accepted=True, statement=describe(statement, trusted), trusted=trusted)
    except (Rejected, Unreadable) as error:
        return Verdict(accepted=False, readable=isinstance(error, Rejected), reason=printable(str(error)))
    except LimitPassed as error:
        more = 10 * allowance
        advice = f"for ten times as much, give --allowance {more} (in Python, allowance={more})"
        return Verdict(accepted=False, readable=False, reason=f"{error}. The proof may be right: {advice}")
    except (MemoryError, OverflowError):
        return Verdict(accepted=False, readable=False, reason="checking it takes more memory than there is")


def _characters(value: Value) -> int:
    return sum(len(text) + 1 for text in value.strings())


def _check_proof(statement: Statement) -> frozenset[str]:
    proof = statement.document["proof"]
    rule = load_rule(statement, proof)
    check_statement(statement)
    trusted = frozenset(rule(statement, proof) or ())
    if statement.counts:
        from ..analytic.plane.counts import check_counts  # loaded only by the statements that need it

        trusted |= check_counts(statement)
    return trusted


def _bytes_of(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray):
        return bytes(source)
    if isinstance(source, Mapping):
        try:
            return json.dumps(dict(source), separators=(",", ":")).encode()
        except (TypeError, ValueError, RecursionError) as error:
            raise Unreadable(f"not JSON data: {error}") from None
    if not isinstance(source, str | os.PathLike):
        raise Unreadable(f"expected a path, bytes or a dict, not {type(source).__name__}")
    try:
        with open(source, "rb") as file:
            data = bytearray()
            while len(data) <= MAX_FILE_BYTES and (chunk := file.read(1 << 20)):
                data += chunk
            return bytes(data)
    except (OSError, ValueError) as error:
        raise Unreadable(f"cannot read the file: {getattr(error, 'strerror', None) or error}") from None
