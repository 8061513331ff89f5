"""What Crimp raises, and what it warns of."""

from __future__ import annotations


class CrimpError(Exception):
    """The data is damaged, unsupported or past a limit, or the child process died."""

    def __init__(self, message: str, offset: int | None = None) -> None:
        super().__init__(message)
        #: The byte of the input at which the fault was found, if that is known.
        self.offset = offset


class OptionError(CrimpError, ValueError):
    """An argument does not suit the data, such as a column that it does not have."""


class CrimpWarning(UserWarning):
    """Something was left out or changed, or an option had no effect."""
