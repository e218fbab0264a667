"""The output directory: certificates, the summary, and the journal by which a run is resumed."""

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..results.storage import write_atomically
from .outcome import Outcome, Status
from .summary import COLUMNS

SUMMARY = "summary.csv"
JOURNAL = ".journal"
_CERTIFICATE = "verified-roots/"


class _Entry(NamedTuple):
    fingerprint: str
    digest: str
    outcome: Outcome


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _is_foreign(path: Path, known: bool, mark: str) -> bool:
    """Whether writing there would follow a link, or destroy a file of a kind that a batch does not write."""
    if path.is_symlink() or (path.exists() and not path.is_file()):
        return True
    if known or not path.exists():
        return False
    with path.open("rb") as file:
        start = file.read(200)
    return bool(start) and mark.encode() not in start


class Directory:
    """The journal has a line for each certificate written, with hashes of its row and of its bytes."""

    def __init__(self, path: str) -> None:
        self.path = Path(path)
        if self.path.exists() and not self.path.is_dir():
            raise InputError(f"{path} is not a directory")
        self.path.mkdir(parents=True, exist_ok=True)
        self._journal = self.path / JOURNAL
        for name, known, mark in (
            (JOURNAL, False, '{"file"'),
            (SUMMARY, self._journal.exists(), ",".join(COLUMNS)),
        ):
            if _is_foreign(self.path / name, known, mark):
                raise InputError(self._in_the_way(name))
        self._entries: dict[str, _Entry] = {}
        for line in self._journal.read_bytes().splitlines() if self._journal.exists() else ():
            # An interruption may have cut a line short; its row is then solved again.
            with suppress(ValueError, TypeError, LookupError):
                entry = json.loads(line)
                outcome = Outcome(**entry["outcome"] | {"status": Status(entry["outcome"]["status"])})
                self._entries[entry["file"]] = _Entry(entry["row"], entry["sha256"], outcome)

    def _in_the_way(self, file: str) -> str:
        return f"{self.path / file} was not written by a batch: move it, or choose another --out"

    def obstacle(self, file: str) -> str | None:
        """Why no certificate may be written under this name."""
        return (
            self._in_the_way(file)
            if _is_foreign(self.path / file, file in self._entries, _CERTIFICATE)
            else None
        )

    def finished(self, file: str, fingerprint: str) -> Outcome | None:
        """The outcome of an earlier run, if it solved this very row in time and its certificate is intact."""
        entry = self._entries.get(file)
        if entry is None or entry.fingerprint != fingerprint or entry.outcome.status is Status.TIMEOUT:
            return None
        with suppress(OSError):
            if _digest((self.path / file).read_bytes()) == entry.digest:
                return entry.outcome
        return None

    def store(self, file: str, fingerprint: str, outcome: Outcome, certificate: bytes) -> None:
        write_atomically(self.path / file, certificate)
        entry = {"file": file, "row": fingerprint, "sha256": _digest(certificate), "outcome": vars(outcome)}
        with self._journal.open("ab") as journal:
            journal.write(f"\n{json.dumps(entry)}".encode())  # the newline ends a line that was cut short

    def retire(self, file: str) -> None:
        """Set an earlier certificate aside, so that it is not taken for that of a row which now has none."""
        if file in self._entries and not self.obstacle(file):
            with suppress(FileNotFoundError):
                os.replace(self.path / file, self.path / f"{file}.old")

    def write_summary(self, content: bytes) -> None:
        self._journal.touch()  # by which a later run knows that the summary is a batch's
        write_atomically(self.path / SUMMARY, content)
