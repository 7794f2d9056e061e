"""What verifying any kind of record finds, and how its files are told apart."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from iaa.errors import InputError, Note, counted
from iaa.reading.source import Source

FIRST_RELEASE = "1.0.0"  # it misread some files


@dataclass(frozen=True)
class Finding:
    holds: bool
    text: str


def match_files(digests: Sequence[str], sources: Sequence[Source]) -> tuple[list[Source], list[Finding]]:
    """A file for each digest, whatever their order. Those that match none stand in for the missing, in turn."""
    known = {source.digest: source for source in sources}
    strangers = [source for digest, source in known.items() if digest not in digests]
    missing = [digest for digest in dict.fromkeys(digests) if digest not in known]
    if len(strangers) != len(missing):
        cause = f"The record was made from {counted(len(set(digests)), 'file')}, not {len(known)}."
        raise InputError(cause, "Give the files that it was made from, in any order.")
    known |= dict(zip(missing, strangers, strict=True))
    findings = []
    for digest in dict.fromkeys(digests):
        same = digest not in missing
        verdict = "is as it was when the record was made" if same else "is not the file that the record was made from"
        findings.append(Finding(same, f"{known[digest].name} {verdict}."))
    return [known[digest] for digest in digests], findings


def corrections(written_by: str, notes: Iterable[Note]) -> list[Finding]:
    """Why the same file may give another list than it gave in an earlier release."""
    if written_by != FIRST_RELEASE:
        return []
    return [Finding(False, f"Corrected since iaa {written_by}: {note}") for note in notes if note.correction]
