"""The exceptions."""


class AscError(ValueError):
    """The base of every error that this package raises."""


class InputError(AscError):
    """The input is malformed. The message names the cause and the place."""


class GeneralPositionError(AscError):
    """The data support no certified answer. The message says what would help."""


class LimitError(AscError):
    """The task is too large. The message gives the size needed and how to raise the limit."""
