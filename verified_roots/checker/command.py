"""The checker's command line."""

import argparse
import os
import sys
from collections.abc import Sequence

from .core.verdict import check
from .core.wording import printable

INTERRUPTED, BROKEN_PIPE = 130, 141


def _allowance(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 100 and int(text) >= 1):
        raise argparse.ArgumentTypeError(f"expected a whole number of at least 1, not {text!r}")
    return int(text)


def main(argv: Sequence[str] | None = None) -> int:
    """Print the verdict on each file, and return the worst exit code."""
    parser = argparse.ArgumentParser(
        prog="python -m verified_roots.checker",
        description="Check certificates, and print in words what each one proves.",
        epilog="Exit code: 0 if all are accepted, 2 if one is unreadable, otherwise 1.",
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help="a certificate")
    parser.add_argument(
        "--allowance", type=_allowance, default=1, metavar="N", help="allow N times the usual work and memory"
    )
    try:
        arguments = parser.parse_args(argv)
    except SystemExit as stop:
        return 2 if stop.code else 0
    worst, encoding = 0, sys.stdout.encoding or "utf-8"
    try:
        for path in arguments.files:
            verdict = check(path, allowance=arguments.allowance)
            worst = max(worst, verdict.exit_code)
            report = f"{printable(path)}: {verdict}".replace("\n", "\n  ")
            print(report.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The interpreter flushes once more as it exits. Files are left unchecked, so this is no success.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    return worst
