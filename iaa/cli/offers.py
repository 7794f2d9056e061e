"""`iaa offers`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from iaa.cli import console, placement_rounds
from iaa.cli.flags import letter_flags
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
from iaa.errors import InputError
from iaa.output.offers import offer_lists, offer_summary
from iaa.reading.source import Source
from iaa.record.approved import Approved
from iaa.record.dossier import load_any
from iaa.record.placement.record import PlacementRecord
from iaa.record.record import Record


@click.command(cls=Sectioned)
@click.argument("saved", metavar="RECORD", type=FILE)
@click.argument("files", metavar="FILE...", type=FILE, nargs=-1, required=True)
@section(
    "Rounds",
    click.option("--withdrawn", type=FILE, multiple=True, metavar="FILE", help="One round's IDs; repeat for more."),
    only_with(
        "--withdrawn",
        click.option(
            "--withdrawn-if", multiple=True, metavar="COL=VALUE", help="In a sheet of replies, only these withdraw."
        ),
    ),
    only_with(
        "--withdrawn --settled",
        click.option("--skip-hidden", is_flag=True, default=None, help="Leave out a sheet's hidden and filtered rows."),
    ),
    click.option("--add-seats", type=click.IntRange(0, 10**9), metavar="N", help="More seats, in the last round."),
)
@out_table("--admitted", "All who now hold an offer.")
@out_table("--new", "Those who got one in the last round.")
@out_table("--waiting", "The waiting list, in the order of extra seats.")
@out_file("--record", "The record, with every round.")
@letter_flags.public_options
@out_table("--new-letters", "Letters for just those who got an offer in the last round.")
@letter_flags.letter_options
@letter_flags.hide_under_option
@json_option
@placement_rounds.options
def offers(saved: Path, files: tuple[Path, ...], **flags: Any) -> None:
    """Fill the seats of those who withdraw, under the policy in RECORD. No offer is taken back.

    Each FILE is one that the record was made from. If the record already holds rounds,
    give their files again: they are known by their content, and any other --withdrawn file is a new round.
    """
    stored = load_any(Source.from_path(saved).data)
    given = [Source.from_path(path) for path in files]
    if isinstance(stored, PlacementRecord):
        placement_rounds.run(stored, given, flags)
        return
    placement_rounds.refuse_its_flags(flags)
    approved = _with_new_rounds(stored, given, flags)
    console.tell([approved.design.applicants.table], [])
    for round_ in approved.rounds:
        notes = round_.withdrawals.notes if round_.withdrawals else ()
        console.note(*(replace(note, text=f"Round {round_.offers.round}: {note.text}") for note in notes))

    made: console.Files = {
        **{which: partial(offer_lists.list_file, approved.offers, which) for which in ("admitted", "new", "waiting")},
        "letters": partial(letter_flags.list_letters, approved.offers, flags),
        "new_letters": partial(letter_flags.list_letters, approved.offers, flags, only_new=True),
        "public": partial(letter_flags.public_file, approved.offers, flags),
        "record": lambda _: approved.record.to_bytes(),
    }
    console.deliver(
        flags,
        made,
        lambda: offer_summary.as_text(approved.offers, approved.rounds),
        lambda: offer_summary.as_json(approved.offers, approved.rounds),
    )


def _with_new_rounds(stored: Record, given: list[Source], flags: Flags) -> Approved:
    withdrawn = [Source.from_path(path) for path in flags["withdrawn"]]
    approved = Approved.reopen(stored, [*given, *withdrawn])
    for source in given:
        if source.digest not in stored.digests:
            raise InputError(f"{source.name} is not one of the record's files.", "For a new round, use --withdrawn.")

    recorded = {round_.sha256 for round_ in stored.rounds}
    new: list[Source | None] = [source for source in withdrawn if source.digest not in recorded]
    withdrawn_if = selections("withdrawn-if", flags["withdrawn_if"])
    skip_hidden = bool(flags["skip_hidden"])
    if withdrawn and not new and (withdrawn_if or skip_hidden):
        console.note("The record already holds these rounds, so their files are read as they were then.")
    added_seats = flags["add_seats"] or 0
    if added_seats and not new:
        new.append(None)
    for number, file in enumerate(new, start=1):
        seats = added_seats if number == len(new) else 0
        approved = approved.with_round(file, seats, withdrawn_if, skip_hidden=skip_hidden)
    return approved
