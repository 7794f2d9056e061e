"""A record in words, for whoever verifies it: all that it asks."""

from collections.abc import Sequence
from dataclasses import replace

from iaa.errors import counted
from iaa.record.files import Needed
from iaa.record.list_record import Record, StoredRound
from iaa.record.placement_record import PlacementRound
from iaa.record.verification import Verification
from iaa.words import about_settings
from iaa.words.about_settings import all_of, in_words, settings_in_words


def question(verification: Verification) -> dict[str, str]:
    """Everything that was checked, with nothing cut short: an auditor compares it with what was announced."""
    record = verification.record
    later = f" and {counted(len(record.rounds), 'later round')}" if record.rounds else ""
    written = f"{later}, written by iaa {record.iaa_version}"
    if isinstance(record, Record):
        words = {"Record": f"of one list{written}", **settings_in_words(record.settings)}
        if population := record.settings.population:
            words["Population"] = "; ".join(
                f"{' · '.join(one.values)}: {one.population:,}" for one in population.counts
            )
    else:
        words = {"Record": f"of a placement{written}", **about_settings.placement_in_words(record.settings)}
        words["How the applications are read"] = in_words(record.settings.applications_reading)
        words["How the programs are read"] = in_words(record.settings.programs_reading)
    for file in record.needs:
        words[str(file).capitalize()] = f"read as {_how_read(file) or 'it stands'}"
    rounds: Sequence[StoredRound | PlacementRound] = record.rounds
    for number, round_ in enumerate(rounds, start=1):
        words[f"Round {number}"] = _round(round_)
    return {label: text for label, text in words.items() if text}


def notes(verification: Verification) -> list[str]:
    """How the files were read. Skipped rows are named in full, and only a warning's long list is cut short."""
    lines = []
    for decision in verification.rebuilt:
        for note in decision.notes:
            text = str(note) if note.warning else note.spelled_out(len(note.items))
            lines.append(f"Round {decision.round}: {text}" if decision.round else text)
    return lines


def _how_read(file: Needed) -> str:
    """A round's file is read whole, so there it is the skipping of totals that needs saying."""
    if file.role not in ("withdrawn", "settled"):
        return in_words(file.read_as)
    how = in_words(replace(file.read_as, keep_totals=False))
    return how if file.read_as.keep_totals or not how else f"{how}, skipping any rows of totals"


def _round(round_: StoredRound | PlacementRound) -> str:
    parts = []
    if round_.withdrawn_if:
        parts.append(f"withdraws only where {all_of(round_.withdrawn_if)}")
    if round_.added_seats:
        parts.append(f"adds {counted(round_.added_seats, 'seat')}")
    return "; ".join(parts)
