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
        if len(arguments.equations) > 2:
            raise InputError(
                f"give one equation or a system of two, not {len(arguments.equations)}: "
                "put each equation and each interval in quotes, and --in before each interval"
            )
        return list(arguments.equations)
    if arguments.equations:
        raise InputError("give either equations or a --file, not both")
    from ..problem.files import read_file

    return [read_file(arguments.file, ascending=arguments.ascending)]


def given_domain(arguments: Namespace) -> object:
    """A single --in may hold both intervals."""
    return arguments.domain[0] if arguments.domain and len(arguments.domain) == 1 else arguments.domain
