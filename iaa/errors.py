"""What we tell users about their input: errors stop the work, notes do not."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    import numpy as np

Items: TypeAlias = "Sequence[Any] | np.ndarray"
LISTED = 40
# The releases that corrected how a file is read.
SINCE_1_1 = "1.1.0"
SINCE_1_2 = "1.2.0"


class InputError(ValueError):
    """A file or a setting cannot be used. The message gives the cause and then the fix."""

    def __init__(self, cause: str, fix: str = "", *, setting: str | None = None, correction: str = "") -> None:
        super().__init__(f"{cause} {fix}".strip())
        self.setting = setting  # the reading option that settles it, if one does
        self.correction = correction  # the first release to refuse this, where earlier ones misread it

    def corrects(self, release: str) -> bool:
        return _is_before(release, self.correction)


def require(condition: object, cause: str, fix: str) -> None:
    if not condition:
        raise InputError(cause, fix)


@dataclass(frozen=True, eq=False)
class Note:
    """Something worth knowing about the data, with every row or ID that it concerns."""

    text: str
    items: Items = ()
    kind: str = "row"
    warning: bool = False
    correction: str = ""  # the first release to read this rightly, where earlier ones did not
    setting: str | None = None  # the option that settles it, if one does

    def __str__(self) -> str:
        return self.spelled_out(LISTED)

    def corrects(self, release: str) -> bool:
        """Whether that release, such as 1.1.0, read the same file otherwise."""
        return _is_before(release, self.correction)

    def about(self, subject: str) -> "Note":
        """Led by the name of its file or round."""
        return replace(self, text=f"{subject}: {self.text}")

    def spelled_out(self, limit: int) -> str:
        if not len(self.items):
            return self.text
        return f"{self.text}: {listing(self.items, self.kind, limit)}."


def warn_of(text: str, items: Items, kind: str = "") -> list[Note]:
    """A warning that names the items, or nothing where there are none."""
    return [Note(text, items, kind, warning=True)] if len(items) else []


def _is_before(release: str, other: str) -> bool:
    earlier, later = ([int(number) for number in re.findall(r"\d{1,9}", text)] for text in (release, other))
    return earlier < later


def listing(items: Items, kind: str = "row", limit: int = LISTED) -> str:
    """'row 4', or 'rows 4, 9, 12 and 70 more'."""
    shown = ", ".join(str(item) for item in items[:limit])
    rest = f" and {len(items) - limit:,} more" if len(items) > limit else ""
    label = f"{kind}{'s' if len(items) > 1 else ''} " if kind else ""
    return f"{label}{shown}{rest}"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
