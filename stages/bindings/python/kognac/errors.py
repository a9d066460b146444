"""What the package raises and warns of."""

from collections.abc import Iterator
from contextlib import contextmanager

# The program's exit codes.
ABSENT = 1
USAGE = 64
BAD_DATA = 65


class Error(Exception):
    """A failure. Its message gives the file, the place, the cause and what to do.

    `exit_code` is what the program exits with for the same failure.
    """

    def __init__(self, message: str, exit_code: int) -> None:
        super().__init__(message)
        self.exit_code = exit_code

    def __reduce__(self) -> tuple[type["Error"], tuple[str, int]]:
        return type(self), (str(self), self.exit_code)


class UnknownIdError(Error, IndexError):
    """No term has the ID that was given."""

    def __init__(self, message: str, exit_code: int = ABSENT) -> None:
        super().__init__(message, exit_code)


class KognacWarning(UserWarning):
    """Something that works, but is unlikely to be what was meant."""


@contextmanager
def needing_extra(name: str) -> Iterator[None]:
    """Says what to install, if the optional package of that name cannot be imported within."""
    try:
        yield
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != name:
            raise
        raise ModuleNotFoundError(f"this needs {name}; run `pip install {name}`",
                                  name=name) from None
