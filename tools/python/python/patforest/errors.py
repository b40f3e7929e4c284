"""Exceptions and warnings. What the operating system refuses is a plain `OSError`."""

from pathlib import Path


class Error(Exception):
    """The base of the exceptions here. `line` and `column` count from 1."""

    path: Path | None = None
    line: int | None = None
    column: int | None = None


class WrongKindError(Error, ValueError):
    """The file is not a patforest file, or not the kind that the call needs."""


class UnsupportedError(Error):
    """The file needs a later release."""


class DamagedError(Error):
    """A checksum or an invariant of the file does not hold."""


class ExistsError(Error, FileExistsError):
    """A file is in the way of the one to be created."""


class LockedError(Error):
    """Another writer has the file."""


class NotFoundError(Error, LookupError):
    """No document has the name that was asked for."""


class InvalidError(Error, ValueError):
    """A pattern, an option or a piece of input is malformed, or the object is closed."""


class TooLargeError(Error, ValueError):
    """Input is past a stated limit."""


class StoppedError(Error, TimeoutError):
    """A search used up its `timeout`."""


class InputWarning(UserWarning):
    """Something in the input was guessed or left out."""
