"""One real letter of each kind, to read before all are sent."""

from dataclasses import dataclass

from iaa.core.exact import Bools
from iaa.words.letters.drafts import Writer


@dataclass(frozen=True)
class Sample:
    kind: str  # the part of the wording that gives its decision, such as “admitted”
    count: int  # how many get a letter of this kind
    letter: str  # to the first of them in the file


def samples(kinds: dict[str, Bools], write: Writer) -> list[Sample]:
    """`kinds` marks the rows of the table that get each kind. A kind that nobody gets has no sample."""
    readers = {kind: marked.nonzero()[0] for kind, marked in kinds.items() if marked.any()}
    return [Sample(kind, len(rows), write(rows[:1])[0].as_py()) for kind, rows in readers.items()]
