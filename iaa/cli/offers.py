"""`iaa offers`, on the record of one list or of a placement."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.cli import console, writing
from iaa.cli.flags import paper_flags
from iaa.cli.flags.common import (
    FILE,
    Flags,
    Sectioned,
    json_option,
    only_with,
    out_file,
    out_table,
    section,
    selections,
)
from iaa.cli.programs import placement_files
from iaa.decide.offers import Offers
from iaa.decide.rounds import Entry
from iaa.errors import InputError, require
from iaa.output.offers import offer_lists, offer_summary
from iaa.output.placement import summary
from iaa.reading.source import Source
from iaa.record.bundle import read_with_files, record_file
from iaa.record.dossier import load_any
from iaa.record.files import missing
from iaa.record.placement_record import ROUND_ROLES, PlacementRecord
from iaa.record.rebuilding import AnyRecord, reopen

_ONLY_FOR_ONE_LIST = {
    "add_seats": "Change the seats in the programs' file, and make a new placement.",
    "waiting": "Use --placements: everyone waits for the programs that they prefer to their own.",
    "public_column": "Leave it out: a placement's public list has each placed ID and its program.",
}


@click.command(cls=Sectioned)
@click.argument("saved", metavar="RECORD", type=FILE)
@click.argument("files", metavar="FILE...", type=FILE, nargs=-1, required=True)
@section(
    "Rounds",
    click.option("--withdrawn", type=FILE, multiple=True, metavar="FILE", help="One round's IDs; repeat for more."),
    only_with(
        "--withdrawn",
        click.option("--withdrawn-if", multiple=True, metavar="COL=VALUE", help="Only rows with this reply withdraw."),
    ),
    only_with(
        "--withdrawn --settled",
        click.option("--skip-hidden", is_flag=True, default=None, help="Leave out a sheet's hidden and filtered rows."),
    ),
)
@out_table("--admitted", "All who now hold an offer.")
@out_table("--new", "Those who got one in the last round.")
@paper_flags.public_options
@out_file("--record", "The record, with every round.")
@out_table("--new-letters", "Letters for just those who got an offer in the last round.")
@paper_flags.letter_options
@paper_flags.hide_under_option
@json_option
@section(
    "With the record of one list",
    click.option("--add-seats", type=click.IntRange(0, 10**9), metavar="N", help="More seats, in the last round."),
    out_table("--waiting", "The waiting list, in the order of extra seats."),
)
@section(
    "With the record of a placement",
    click.option("--settled", type=FILE, multiple=True, metavar="FILE", help="IDs of those content with their seat."),
    out_table("--placements", "Where everyone now stands."),
    out_table("--changes", "Only those who stand elsewhere than by score alone."),
    out_table("--cutoffs", "Each program's new cut-offs."),
)
def offers(saved: Path, files: tuple[Path, ...], **flags: Any) -> None:
    """Fill the seats of those who withdraw, under the policy in RECORD. No offer is taken back.

    Each FILE is one that the record was made from. If the record already holds rounds,
    give their files again: they are known by their content, and any other --withdrawn file is a new round.
    """
    stored, given = read_with_files(saved, files)
    record = load_any(stored)
    _refuse_flags_of_other_kind(record, flags)
    sources, entries = _new_rounds(record, given, flags)
    with console.progress("Deciding again") as progress:
        now = reopen(record, sources, lambda done: progress(done / 2))
        for entry in entries:
            now = now.next_round(entry)

    console.tell([now.applicants.table] if isinstance(now, Offers) else now.admissions.tables.given, [])
    for later in now.history[1:]:
        console.note(*(note.about(f"Round {later.round}") for note in later.notes))
    if isinstance(now, Offers):
        _deliver_list(now, flags)
    else:
        figures = PlacementFigures(now)
        made = placement_files(figures, flags)
        writing.deliver(flags, made, lambda: summary.round_as_text(figures), lambda: summary.round_as_json(figures))


def _refuse_flags_of_other_kind(record: AnyRecord, flags: Flags) -> None:
    if isinstance(record, PlacementRecord):
        for name, fix in _ONLY_FOR_ONE_LIST.items():
            require(not flags[name], f"--{name.replace('_', '-')} is for a single list, and this is a placement.", fix)
        return
    for name in ("settled", "placements", "changes", "cutoffs"):
        require(not flags[name], f"--{name} is for a placement, and this record is of a single list.", "Leave it out.")


def _new_rounds(record: AnyRecord, given: list[Source], flags: Flags) -> tuple[list[Source], list[Entry]]:
    """Every file that is given, and the rounds that the record does not hold yet."""
    sources = list(given)
    strays = [source for source in sources if source.digest not in {file.sha256 for file in record.needs}]
    new = {}
    for role in ROUND_ROLES:
        entered = list(map(Source.from_path, flags[role]))
        recorded = {file.sha256 for file in record.needs if file.role == role}
        if unrecorded := [source for source in entered if source.digest not in recorded]:
            new[role] = unrecorded
        sources += entered

    if strays and not missing(record.needs, sources):  # otherwise it is more likely a needed file that was edited
        raise InputError(f"{strays[0].name} is not one of the record's files.", "For a new round, use --withdrawn.")
    require(
        len(set(map(len, new.values()))) <= 1,
        "The new rounds do not each have a --withdrawn and a --settled file, so it is not clear who settled when.",
        "Add one round at a time.",
    )
    if flags["withdrawn"] and "withdrawn" not in new and (flags["withdrawn_if"] or flags["skip_hidden"]):
        console.note("The record already holds these rounds, so their files are read as they were then.")

    blank = Entry({}, 0, selections("withdrawn-if", flags["withdrawn_if"]), bool(flags["skip_hidden"]))
    entries = [replace(blank, files=dict(zip(new, files, strict=True))) for files in zip(*new.values(), strict=True)]
    if flags["add_seats"]:
        last = entries.pop() if entries else blank
        entries.append(replace(last, added_seats=flags["add_seats"]))
    return sources, entries


def _deliver_list(now: Offers, flags: Flags) -> None:
    files: writing.Files = {
        **{which: partial(offer_lists.list_file, now, which) for which in ("admitted", "new", "waiting")},
        **paper_flags.letter_files(now, flags),
        "public": partial(paper_flags.public_file, now, flags),
        "record": partial(record_file, now),
    }
    writing.deliver(flags, files, lambda: offer_summary.as_text(now), lambda: offer_summary.as_json(now))
