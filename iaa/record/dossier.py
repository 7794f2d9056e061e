"""A record of any kind with its files, sorted out of a heap in any order."""

from collections.abc import Sequence
from dataclasses import dataclass

from iaa.errors import InputError, listing, require
from iaa.reading.source import Source
from iaa.record import storage
from iaa.record.bundle import unbundled
from iaa.record.files import Needed
from iaa.record.format import NAME
from iaa.record.list_record import Record
from iaa.record.placement_record import PlacementRecord
from iaa.record.rebuilding import AnyRecord


def load_any(data: bytes) -> AnyRecord:
    stored = storage.Stored.open(data)
    return stored.read("placement", PlacementRecord) if stored.kind == "placement" else stored.read("list", Record)


@dataclass(frozen=True, eq=False)
class Dossier:
    source: Source  # the record's own file
    record: AnyRecord
    files: dict[Needed, Source]
    missing: list[Needed]
    unused: list[Source]  # of the heap: a changed file, a published list, or the withdrawals of a new round

    @classmethod
    def sort(cls, heap: Sequence[Source], at_hand: Sequence[Source] = ()) -> "Dossier":
        """Files `at_hand` are taken only where the record names them."""
        heap = unbundled(heap)
        source = _latest([file for file in heap if _looks_like_a_record(file)])
        record = load_any(source.data)
        known = {file.digest: file for file in [*at_hand, *heap]}
        files = {needed: known[needed.sha256] for needed in record.needs if needed.sha256 in known}
        used = {needed.sha256 for needed in files}
        unused = [file for file in heap if file.digest not in used and not _looks_like_a_record(file)]
        return cls(source, record, files, [needed for needed in record.needs if needed not in files], unused)

    @property
    def sources(self) -> list[Source]:
        return list(self.files.values())

    @property
    def still_needed(self) -> str:
        """Empty once every file is there."""
        if not self.missing:
            return ""
        text = f"Still needed, exactly as it was then: {listing(self.missing, '')}."
        if self.unused:
            strangers = listing([source.name for source in self.unused], "")
            text += f" Also here, but no match: {strangers}. A file that was edited or saved again is another file."
        return text


def _looks_like_a_record(source: Source) -> bool:
    return source.name.lower().endswith(".json") or NAME.encode() in source.data[:200]


def _latest(records: list[Source]) -> Source:
    """An office keeps the record of each round, and the last holds all the others."""
    fix = "Add the .json or .zip file that iaa saved. A rule's table is no record: give it to “Use a rule” on Design."
    require(bool(records), "There is no record among these files.", fix)
    decisions = {(record.settings, record.result) for record in (load_any(source.data) for source in records)}
    for source in records:
        if len(decisions) == 1 and not any(storage.lost_rounds(other.data, source.data) for other in records):
            return source
    found = listing([source.name for source in records], "")
    raise InputError(f"There is more than one record: {found}.", "Remove all but the one that you mean.")
