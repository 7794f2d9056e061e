"""A record in words, for whoever verifies it: all that it asks, and what it reveals."""

from iaa.errors import counted
from iaa.record.dossier import AnyRecord
from iaa.record.record import Record
from iaa.record.verification import Verification
from iaa.settings.design import Settings
from iaa.words import about_placement, about_settings

REVEALS = (
    "A record names nobody, but it can reveal a person's result or score, above all in a small class. "
    "It is for your office and its auditors, not for publishing."
)


def question(verification: Verification) -> dict[str, str]:
    """Everything that was checked, with nothing cut short: an auditor compares it with what was announced."""
    record = verification.record
    words = {"Record": _about(record)}
    if isinstance(record, Record):
        words |= about_settings.settings_in_words(record.settings) | _population(record.settings)
    else:
        words |= about_placement.settings_in_words(record.settings)
    for file in record.needs:
        words[str(file).capitalize()] = f"read as {about_settings.in_words(file.read_as)}"
    return words | _rounds(record)


def notes(verification: Verification) -> list[str]:
    """How the files were read. Skipped rows are named in full, and only a warning's long list is cut short."""
    lines = []
    for number, rebuilt in enumerate(verification.rebuilt):
        for note in rebuilt.notes:
            text = str(note) if note.warning else note.spelled_out(len(note.items))
            lines.append(f"Round {number}: {text}" if number else text)
    return lines


def _about(record: AnyRecord) -> str:
    subject = "one list" if isinstance(record, Record) else "a placement"
    rounds = getattr(record, "rounds", ())
    later = f" and {counted(len(rounds), 'later round')}" if rounds else ""
    return f"of {subject}{later}, written by iaa {record.iaa_version}"


def _population(settings: Settings) -> dict[str, str]:
    if settings.population is None:
        return {}
    counts = [f"{' · '.join(count.values)}: {count.population:,}" for count in settings.population.counts]
    return {"Population": "; ".join(counts)}


def _rounds(record: AnyRecord) -> dict[str, str]:
    words = {}
    for number, round_ in enumerate(getattr(record, "rounds", ()), start=1):
        parts = []
        if round_.withdrawn_if:
            parts.append(f"withdraws only where {about_settings.all_of(round_.withdrawn_if)}")
        if getattr(round_, "added_seats", 0):  # a placement's rounds add none
            parts.append(f"adds {counted(round_.added_seats, 'seat')}")
        if parts:
            words[f"Round {number}"] = "; ".join(parts)
    return words
