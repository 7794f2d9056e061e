"""Design intersectional affirmative action policies. The names below are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from iaa.errors import InputError
from iaa.version import __version__

if TYPE_CHECKING:
    from iaa.api import Frontier, Policy, apply_rule, frontier

__all__ = ["Frontier", "InputError", "Policy", "__version__", "apply_rule", "frontier"]


def __getattr__(name: str) -> Any:
    """The API needs pandas, which the command line's help should not wait for."""
    if name not in __all__:
        raise AttributeError(f"module 'iaa' has no attribute '{name}'")
    return getattr(import_module("iaa.api"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
