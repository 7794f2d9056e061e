"""Design intersectional affirmative action policies. The names below are the whole public API."""

from iaa.api import Frontier, Policy, frontier
from iaa.errors import InputError
from iaa.version import __version__

__all__ = ["Frontier", "InputError", "Policy", "__version__", "frontier"]
