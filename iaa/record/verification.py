"""Verify a record of any kind: match its files, make each decision again, compare, and have it proved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from iaa.core.deferred_acceptance import UNPLACED
from iaa.decide.offers import Offers
from iaa.errors import InputError, counted, listing
from iaa.progress import Progress, unwatched
from iaa.reading.source import Source
from iaa.record.dossier import load_any
from iaa.record.files import missing
from iaa.record.list_proof import ListProof
from iaa.record.placement_proof import PlacementProof
from iaa.record.placement_record import PlacementResult
from iaa.record.rebuilding import AnyDecision, AnyRecord, Files, decide_again, differences, replay_round, round_name
from iaa.version import __version__

_FIRST_RELEASE = "1.0.0"  # it took files that are now refused, in more ways than the refusals say
_MOST_FAULTS = 12


@dataclass(frozen=True)
class Finding:
    holds: bool
    text: str


@dataclass(frozen=True, eq=False)
class Verification:
    record: AnyRecord
    rebuilt: list[AnyDecision]  # the first decision, and then each round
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

    rebuilt = []
    untold = []  # corrections, of which one in the applicants' file may first show in a later round
    try:
        for decision, differing, proved in _each_round(record, files, progress):
            rebuilt.append(decision)
            findings += _either(differing, _agreement(record, decision))
            untold += [note for note in decision.notes if may_be_corrected and note.corrects(record.iaa_version)]
            if differing:
                findings += [Finding(False, f"{since} {note}") for note in untold]
                untold = []
            findings += proved
    except InputError as refusal:
        if not (may_be_corrected and (refusal.corrects(record.iaa_version) or record.iaa_version == _FIRST_RELEASE)):
            raise
        findings.append(Finding(False, f"{since} the file is no longer read as it was. {refusal}"))
    return Verification(record, rebuilt, findings)


def _each_round(
    record: AnyRecord, files: Files, progress: Progress
) -> Iterator[tuple[AnyDecision, list[str], list[Finding]]]:
    """The first decision and each round: made again, how it differs from the record, and what the checker finds."""
    decision = decide_again(record, files, progress)
    proof: Any
    if isinstance(decision, Offers):
        proof = ListProof(decision.design)
    else:
        proof = PlacementProof(decision, PlacementResult.of(decision).programs)
    differing = differences(record, decision)
    proved = _either(proof.faults(decision)[:_MOST_FAULTS], proof.in_words("the rebuilt" if differing else "the"))
    yield decision, differing, [*_doubtful_rows(record, decision), *proved]
    for _ in record.rounds:
        decision = replay_round(record, files, decision)
        faults = [f"{round_name(decision)}: {fault}" for fault in proof.faults(decision)[:_MOST_FAULTS]]
        claim = f"The independent check proves round {decision.round}: {proof.round_claim}."
        yield decision, differences(record, decision), _either(faults, claim)


def _agreement(record: AnyRecord, decision: AnyDecision) -> str:
    """What is said where a decision is as the record has it."""
    if decision.round:
        kind = "offers" if isinstance(decision, Offers) else "placement"
        return f"{round_name(decision)} gives the same {kind}: {record.rounds[decision.round - 1].counts}."
    if isinstance(decision, Offers):
        people = counted(int(decision.holds.sum()), "person", "people")
        return f"The rebuilt list has the same {people}{' and seats' if decision.calls else ', seats and λ'}."
    people = counted(int(np.count_nonzero(decision.accepted != UNPLACED)), "person", "people")
    terms = "seats" if decision.rules else "terms"
    return f"The rebuilt placement has the same {terms}, and the same {people} in the same programs."


def _doubtful_rows(record: AnyRecord, first: AnyDecision) -> list[Finding]:
    rows = sorted(set(first.applicants.table.reading.keep_rows) - set(record.files[0].read_as.keep_rows))
    text = f"As in the record, {listing(rows)} counted among the applicants. iaa now asks about such rows."
    return [Finding(True, f"{text} Check that none is an average or the full marks.")] if rows else []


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
