"""How long work says how far it is."""

from collections.abc import Callable

Progress = Callable[[float], object]  # called with the share that is done


def unwatched(done: float) -> None:
    """Progress for nobody."""
