"""The exceptions and the warning that callers may catch."""


class InputError(ValueError):
    """The problem cannot be taken as given. The message names the cause."""


class LimitError(InputError):
    """The problem passes one of the documented limits."""


class InfiniteSolutionsError(InputError):
    """The domain is proved to hold infinitely many solutions."""


class InexactFloatWarning(UserWarning):
    """A float with many digits was read as the decimal it prints as."""
