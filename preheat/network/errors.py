"""What a calculation on the piping raises when its method does not fit the piping."""


class UndecidableError(Exception):
    """A person must judge. The argument is the reason, as a sentence."""
