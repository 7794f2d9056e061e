"""What each kind of record gives to verification, and what verification finds."""

from collections.abc import Sequence
from dataclasses import dataclass

from iaa.errors import Note

LISTED = 12  # of many classes, programs or faults


@dataclass(frozen=True)
class Finding:
    holds: bool
    text: str


@dataclass(frozen=True, eq=False)
class Rebuilt:
    """A record's first decision or one later round, made again from the files."""

    decision: object  # what its lists are exported from
    notes: Sequence[Note]  # on reading its files
    differences: Sequence[str]  # from the record
    agreement: str  # said if there is no difference
    faults: Sequence[str]  # that the independent checker finds
    proof: str  # said if there is no fault
    remarks: Sequence[str] = ()  # said in any case
