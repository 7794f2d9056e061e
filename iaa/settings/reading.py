"""How to read a file."""

from dataclasses import dataclass

from iaa.errors import require

SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma"}


@dataclass(frozen=True)
class Reading:
    """How to read a file. None leaves the choice to detection."""

    encoding: str | None = None
    separator: str | None = None
    header_row: int | None = None  # counted from 1; 0 where the file has no header
    decimal: str | None = None
    sheet: str | None = None
    keep_totals: bool = False

    def __post_init__(self) -> None:
        mark = self.separator
        usable = mark is None or (len(mark) == 1 and mark.isascii() and mark not in '"\r\n\0')
        require(usable, f"“{mark}” cannot be a separator.", "Give one character, such as , or ;")
        require(self.decimal in (None, ".", ","), "That is not a decimal mark.", "Choose . or ,")
        require((self.header_row or 0) >= 0, "The header row is negative.", "Count rows from 1.")


@dataclass(frozen=True)
class Join:
    """A second file, matched to the first by ID."""

    id: str | None = None  # its ID column, where the name differs
    reading: Reading = Reading()
