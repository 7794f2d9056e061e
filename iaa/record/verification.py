"""Verify a record of any kind: match its files, make each decision again, compare, and have it proved."""

from collections.abc import Sequence
from dataclasses import dataclass

from iaa.errors import InputError, counted, listing
from iaa.progress import Progress, unwatched
from iaa.reading.source import Source
from iaa.record import list_verification
from iaa.record.dossier import AnyRecord, load_any
from iaa.record.files import missing
from iaa.record.findings import LISTED, Finding, Rebuilt
from iaa.record.placement import placement_verification
from iaa.record.record import Record
from iaa.version import __version__

_FIRST_RELEASE = "1.0.0"  # it took files that are now refused, in more ways than the refusals say


@dataclass(frozen=True, eq=False)
class Verification:
    record: AnyRecord
    rebuilt: list[Rebuilt]  # the first decision, and then each round
    findings: list[Finding]

    @property
    def holds(self) -> bool:
        return all(finding.holds for finding in self.findings)


def verify(data: bytes, sources: Sequence[Source], progress: Progress = unwatched) -> Verification:
    """A stored record, with its files in any order."""
    record = load_any(data)
    files = _match_files(record, sources)
    findings = [_about_file(digest, source) for digest, source in files.items()]
    # Only on the very same files can a corrected reading be why something differs.
    may_be_corrected = record.iaa_version != __version__ and all(finding.holds for finding in findings)
    since = f"Corrected since iaa {record.iaa_version}:"

    if isinstance(record, Record):
        decisions = list_verification.rebuilt(record, files)
    else:
        decisions = placement_verification.rebuilt(record, files, progress)
    rebuilt = []
    untold = []  # corrections, of which one in the applicants' file may first show in a later round
    try:
        for one in decisions:
            rebuilt.append(one)
            findings += _either(one.differences, one.agreement)
            untold += [note for note in one.notes if may_be_corrected and note.corrects(record.iaa_version)]
            if one.differences:
                findings += [Finding(False, f"{since} {note}") for note in untold]
                untold = []
            findings += [Finding(True, remark) for remark in one.remarks]
            findings += _either(one.faults[:LISTED], one.proof)
    except InputError as refusal:
        if not (may_be_corrected and (refusal.corrects(record.iaa_version) or record.iaa_version == _FIRST_RELEASE)):
            raise
        findings.append(Finding(False, f"{since} the file is no longer read as it was. {refusal}"))
    return Verification(record, rebuilt, findings)


def _either(wrong: Sequence[str], right: str) -> list[Finding]:
    return [Finding(False, text) for text in wrong] or [Finding(True, right)]


def _match_files(record: AnyRecord, sources: Sequence[Source]) -> dict[str, Source]:
    """A file for each of the record's digests. Those that match none stand in for the missing, in turn."""
    digests = list(dict.fromkeys(file.sha256 for file in record.needs))
    known = {source.digest: source for source in sources}
    strangers = [source for digest, source in known.items() if digest not in digests]
    absent = [digest for digest in digests if digest not in known]
    if len(strangers) != len(absent):
        cause = f"The record was made from {counted(len(digests), 'file')}, not {len(known)}."
        if absent:
            raise InputError(cause, f"Give {listing(missing(record.needs, sources), '')} too, in any order.")
        raise InputError(cause, f"Leave out {listing([source.name for source in strangers], '')}.")
    known |= dict(zip(absent, strangers, strict=True))
    return {digest: known[digest] for digest in digests}


def _about_file(digest: str, source: Source) -> Finding:
    if source.digest == digest:
        return Finding(True, f"{source.name} is as it was when the record was made.")
    return Finding(False, f"{source.name} is not the file that the record was made from.")
