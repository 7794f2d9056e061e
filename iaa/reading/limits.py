"""How much we take. Each limit is checked before the memory is spent."""

from iaa.errors import InputError

MAX_ROWS = 20_000_000
MAX_COLUMNS = 1_000
MAX_CLASSES = 2_000
MAX_DIGITS = 18  # of a score, with as many decimals as any score has
MAX_BYTES = 2 * 2**30  # once unpacked
MAX_GROWTH = 200  # times the stored size; real tables grow by a few dozen at most
ALWAYS_ROOM = 2**27


def check_shape(rows: int = 0, columns: int = 0) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"There are more than {MAX_ROWS:,} rows.", "Split the file, by year or by program.")
    if columns > MAX_COLUMNS:
        raise InputError(f"There are {columns:,} columns, and the limit is {MAX_COLUMNS:,}.", "Delete the unused ones.")


def room_for(stored: int) -> int:
    """How many bytes a file of this size may grow to."""
    return min(max(ALWAYS_ROOM, MAX_GROWTH * stored), MAX_BYTES)


def check_size(size: int, stored: int) -> None:
    """A small file can stand for a huge table, as it stores a repeated value once and an empty cell not at all."""
    if size > MAX_BYTES:
        raise InputError(
            f"Unpacked, the file is larger than {MAX_BYTES / 2**30:g} GB.", "Delete unused columns, or split it."
        )
    if size > room_for(stored):
        raise InputError(
            f"With every cell filled in, the table is over {MAX_GROWTH} times as large as its file.",
            "Delete unused columns, and any long text that repeats down a column.",
        )
