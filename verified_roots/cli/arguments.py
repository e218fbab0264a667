"""The commands and their flags."""

import argparse
import math
import re
from collections.abc import Sequence
from typing import Any, NoReturn

from .. import __version__
from ..errors import InputError
from ..explanation.names import METHODS
from . import help_texts

PROGRAM = "verified-roots"
_ANY_COMPLEX = "of a polynomial, or of a function in a rectangle"


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **options)
        self.takes_value = {"-h": False, "--help": False}

    def flag(self, name: str, **options: Any) -> None:
        self.takes_value[name] = self.add_argument(name, **options).nargs != 0

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")

    def flags_first(self, words: Sequence[str]) -> list[str]:
        """The same arguments in a form in which argparse takes no equation or value for a flag."""
        flags: list[str] = []
        operands: list[str] = []
        remaining = iter(words)
        for word in remaining:
            name, joined, _ = word.partition("=")
            if word == "--":
                operands += remaining
            elif self.takes_value.get(word):
                value = next(remaining, "--")
                if value == "--" or value in self.takes_value:
                    self.error(f"{word} needs a value")
                flags.append(f"{word}={value}")
            elif word in self.takes_value or (joined and name.startswith("--") and name in self.takes_value):
                flags.append(word)
            elif re.fullmatch(r"--[a-zA-Z][\w-]*|-[a-wA-Z]", name if name.startswith("--") else word) or (
                f"-{name}" in self.takes_value and name != "-in"
            ):
                self._refuse(name)
            else:
                operands.append(word)
        names = [flag.partition("=")[0] for flag in flags]
        for name in names:
            if (
                name not in ("--in", "--let", "--equation")
                and self.takes_value[name]
                and names.count(name) > 1
            ):
                self.error(f"{name} is given twice")
        return [*flags, "--", *operands] if operands else flags

    def _refuse(self, name: str) -> NoReturn:
        from difflib import get_close_matches

        known = [flag for flag in self.takes_value if flag.startswith("--" + name.lstrip("-"))]
        known = known or get_close_matches(name, self.takes_value, 1, 0.7)
        self.error(f"unknown option {name}" + (f"; did you mean {known[0]}?" if known else ""))


def _whole_number(text: str) -> int:
    if not re.fullmatch(r"\+?[0-9]+", text.strip()) or not text.strip("+0 "):
        raise argparse.ArgumentTypeError(f"needs a whole number, 1 or more, not {text[:40]!r}")
    return int(text.strip("+ ").lstrip("0")[:18])  # a longer one passes every limit all the same


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds > 0:
        raise argparse.ArgumentTypeError(f"needs a number of seconds above 0, not {text[:40]!r}")
    return seconds


def _add_problem(parser: _Parser, what: str, complex_roots: str, uncertain: bool = False) -> None:
    parser.add_argument("equations", nargs="*", metavar="EQUATION", help=what)
    parser.flag("--file", metavar="FILE", help="read the problem from a file; - is standard input")
    parser.flag("--ascending", action="store_true", help="the file's coefficients begin with the constant")
    parser.flag(
        "--in",
        dest="domain",
        action="append",
        metavar="INTERVAL",
        help='where to search: "[0, pi]" for all unknowns or for each in turn, "y=[1,2]" for one; '
        "default: everywhere",
    )
    _add_let(parser, uncertain)
    parser.flag(
        "--complex",
        action="store_true",
        help=f"complex roots {complex_roots}; --in gives the real, then the imaginary part",
    )


def _add_guess_and_digits(parser: _Parser) -> None:
    parser.flag("--near", metavar="POINT", help='prove one root only, from a guess: 0.7 or "0.77,1.62"')
    _add_digits(parser, "significant digits (default: 30)")


def _add_let(parser: _Parser, uncertain: bool) -> None:
    more = ', or an uncertain one: "a=[7.9, 8.1]", "a=8+/-0.1"' if uncertain else ""
    parser.flag("--let", action="append", metavar="NAME=VALUE", help=f"a parameter's value: e=0.5{more}")


def _add_digits(parser: _Parser, text: str) -> None:
    parser.flag("--digits", type=_whole_number, default=30, metavar="N", help=text)


def _add_solve(parser: _Parser) -> None:
    _add_problem(parser, "one equation, or n equations in n unknowns", _ANY_COMPLEX, uncertain=True)
    _add_guess_and_digits(parser)
    parser.flag("--json", action="store_true", help="print one JSON object")
    parser.flag("--certificate", metavar="FILE", help="write the proof to a file")
    parser.flag("--plot", metavar="FILE", help="draw the answer in an .svg or .png file")
    parser.flag(
        "--timeout", type=_seconds, metavar="SECONDS", help="stop after this time, and give what is proved"
    )
    parser.flag(
        "--jobs", type=_whole_number, default=1, metavar="N", help="processes for a large search (default: 1)"
    )


def _add_check(parser: _Parser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a certificate")
    parser.flag(
        "--allowance",
        type=_whole_number,
        default=1,
        metavar="N",
        help="allow N times the usual work and memory",
    )


def _add_count(parser: _Parser) -> None:
    _add_problem(parser, "a polynomial or a rational function; with --complex, any function", _ANY_COMPLEX)
    parser.flag("--json", action="store_true", help="print one JSON object")


def _add_explain(parser: _Parser) -> None:
    _add_problem(parser, "one equation, or two in two unknowns", "of a polynomial")
    _add_guess_and_digits(parser)
    parser.flag("--method", choices=METHODS, metavar="NAME", help=f"one method: {', '.join(METHODS)}")


def _add_batch(parser: _Parser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="problems or a table of values, as CSV or JSON Lines; - is standard input",
    )
    parser.flag("--out", metavar="DIRECTORY", help="for the certificates and summary.csv")
    parser.flag(
        "--equation",
        action="append",
        metavar="EQUATION",
        help="the file is a table of values for this equation's parameters; repeat it for a system",
    )
    parser.flag(
        "--in",
        dest="domain",
        action="append",
        metavar="INTERVAL",
        help="the domain, for a table; it may name columns",
    )
    parser.flag("--near", metavar="POINT", help="the guess, for a table; it may name columns")
    parser.flag("--complex", action="store_true", help="complex roots, for a table")
    parser.flag("--jobs", type=_whole_number, default=1, metavar="N", help="processes (default: 1)")
    parser.flag("--timeout", type=_seconds, metavar="SECONDS", help="the time for each row")
    _add_let(parser, uncertain=True)
    _add_digits(parser, "significant digits for rows that give none (default: 30)")


def _add_export(parser: _Parser) -> None:
    parser.add_argument("file", metavar="FILE", help="a certificate")
    parser.flag("--to", required=True, choices=["coq"], help="the proof assistant")


_COMMANDS = {
    "solve": (_add_solve, "find and prove all roots of an equation, or of a system"),
    "check": (_add_check, "verify certificates, and say what each one proves"),
    "count": (_add_count, "count the roots of one equation exactly"),
    "explain": (_add_explain, "show the reasoning behind an answer"),
    "batch": (_add_batch, "solve a file of problems, with a certificate for each"),
    "export": (_add_export, "write a certificate as a Coq proof, to standard output"),
}


def parse(words: Sequence[str]) -> argparse.Namespace:
    """The arguments, with the command's name in `command`. --help and --version raise SystemExit."""
    if words and (name := words[0]) in _COMMANDS:
        add, summary = _COMMANDS[name]
        parser = _Parser(
            prog=f"{PROGRAM} {name}",
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=help_texts.EXAMPLES[name],
        )
        add(parser)
        return parser.parse_args(parser.flags_first(words[1:]), argparse.Namespace(command=name))
    return _without_command(words)


def _without_command(words: Sequence[str]) -> NoReturn:
    commands = "\n".join(f"  {name:<9}{summary}" for name, (_, summary) in _COMMANDS.items())
    parser = _Parser(
        prog=PROGRAM,
        usage="%(prog)s COMMAND ...",
        description=f"{help_texts.PURPOSE}\n\ncommands:\n{commands}",
        epilog=help_texts.OVERVIEW,
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    parser.parse_known_args(words[:1])
    cause = f"{words[0][:40]!r} is not a command" if words else "a command is needed"
    parser.error(f"{cause}: begin with one of {', '.join(_COMMANDS)}")
