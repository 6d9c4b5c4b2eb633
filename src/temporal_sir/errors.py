"""The one exception that users are meant to see."""


class InputError(ValueError):
    """A file, option or argument that cannot be used. The message says why, and what to do about it."""
