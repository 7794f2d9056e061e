"""Which of a column's values the user names. `Black` is that value alone, and `ticks:Black` any cell that ticks it."""

import re
from collections.abc import Sequence

from iaa.errors import Items, Note, counted, listing
from iaa.reading.spelling import BETWEEN_TICKS, natural_order, text_key, ticks_in, tidy, value_key

TICKS = "ticks:"


def asks_for_ticks(named: str) -> bool:
    return text_key(named).startswith(TICKS)


def tick_choices(values: Sequence[str]) -> list[str]:
    """A `ticks:` for everything that some value lists beside others."""
    lists = [BETWEEN_TICKS.split(value) for value in values if len(ticks_in(value)) > 1]
    ticks = {value_key(tick): tidy(tick) for listed in lists for tick in listed}
    return [TICKS + tick for tick in sorted(ticks.values(), key=natural_order) if tick]


def covered(named: str, values: Sequence[str]) -> list[int]:
    """The positions of the values that a name covers."""
    if asks_for_ticks(named):
        return _ticking(text_key(named).removeprefix(TICKS), values)
    key = value_key(named)
    return [position for position, value in enumerate(values) if value_key(value) == key]


def uncovered_ticks(column: str, named: Sequence[str], values: Sequence[str], counts: Items) -> list[Note]:
    """Warn of cells that tick a named value beside others, and that no name covers. `counts` go with the `values`."""
    reached = {position for name in named for position in covered(name, values)}
    notes = []
    for name in dict.fromkeys(map(tidy, named)):
        missed = [position for position in _ticking(name, values) if position not in reached and counts[position]]
        if missed:
            cells = counted(sum(int(counts[position]) for position in missed), "cell")
            examples = listing([f"“{tidy(values[position])}”" for position in missed], "", 3)
            text = f"“{name}” does not cover {cells} of “{column}” where it is ticked beside other values: {examples}."
            notes.append(Note(f"{text} To cover any cell that ticks it, write {TICKS}{name}.", warning=True))
    return notes


def _ticking(wanted: str, values: Sequence[str]) -> list[int]:
    ticks = ticks_in(wanted)
    return [position for position, value in enumerate(values) if ticks and ticks <= _possible_ticks(value)]


def _possible_ticks(value: str) -> set[str]:
    """1,3 may be a number, so it is not the same value as 3,1. But whoever asks for ticks means the codes 1 and 3."""
    ticks = ticks_in(value)
    return ticks | {code for tick in ticks if re.fullmatch(r"\d+(,\d+)+", tick) for code in tick.split(",")}
