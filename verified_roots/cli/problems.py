"""The problem that a command's arguments name."""

from argparse import Namespace

from ..errors import InputError


def given_equations(arguments: Namespace) -> list[object]:
    """The equations as typed, or the contents of --file."""
    if arguments.file is None:
        if arguments.ascending:
            raise InputError("--ascending applies only to the coefficients in a --file")
        if not arguments.equations:
            raise InputError('give an equation, such as "x^3 - 2x - 5", or a --file')
        if len(arguments.equations) > 2 and any(map(_is_fragment, arguments.equations)):
            raise InputError(
                f"these {len(arguments.equations)} arguments are not all equations: "
                "put each equation and each interval in quotes, and --in before each interval"
            )
        return list(arguments.equations)
    if arguments.equations:
        raise InputError("give either equations or a --file, not both")
    from ..problem.files import read_file

    return [read_file(arguments.file, ascending=arguments.ascending)]


def _is_fragment(argument: str) -> bool:
    """Whether the shell has cut the argument from an equation or an interval."""
    text = argument.strip()
    return not any(map(str.isalpha, text)) or text[0] in "=*/^," or text[-1] in "=+-*/^,"


def given_domain(arguments: Namespace) -> object:
    """A single --in may hold all the intervals."""
    return arguments.domain[0] if arguments.domain and len(arguments.domain) == 1 else arguments.domain
