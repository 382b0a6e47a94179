"""What the engines raise on purpose."""


class LodestatError(Exception):
    """A failure whose message gives the user the cause and the remedy."""


class InputError(LodestatError, ValueError):
    """The data or the settings cannot give a right answer."""


class MissingDependency(LodestatError, ImportError):
    """A library is not installed."""


class Cancelled(Exception):
    """The user stopped the run."""
