"""`iaa offers`, on the record of one list or of a placement."""

from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import Any

import click

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.cli import console, placing, writing
from iaa.cli.flags import paper_flags
from iaa.cli.flags.common import FILE, Flags, Sectioned, json_option, out_file, out_table, section
from iaa.cli.flags.round_flags import NewRounds, new_rounds, round_options, tell_of_round
from iaa.decide.placement.rounds import next_round, round_notes
from iaa.errors import require
from iaa.output.offers import offer_lists, offer_summary
from iaa.output.placement import summary
from iaa.reading.source import Source
from iaa.record.approved import Approved
from iaa.record.dossier import load_any
from iaa.record.placement.record import PlacementRecord
from iaa.record.placement.reopening import reopen
from iaa.record.record import Record

_ONLY_FOR_ONE_LIST = {
    "add_seats": "Change the seats in the programs' file, and make a new placement.",
    "waiting": "Use --placements: everyone waits for the programs that they prefer to their own.",
    "public_column": "Leave it out: a placement's public list has each placed ID and its program.",
}


@click.command(cls=Sectioned)
@click.argument("saved", metavar="RECORD", type=FILE)
@click.argument("files", metavar="FILE...", type=FILE, nargs=-1, required=True)
@round_options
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
    out_table("--cutoffs", "Each program's new cut-offs."),
)
def offers(saved: Path, files: tuple[Path, ...], **flags: Any) -> None:
    """Fill the seats of those who withdraw, under the policy in RECORD. No offer is taken back.

    Each FILE is one that the record was made from. If the record already holds rounds,
    give their files again: they are known by their content, and any other --withdrawn file is a new round.
    """
    record = load_any(Source.from_path(saved).data)
    new = new_rounds(record.needs, files, flags)
    if isinstance(record, PlacementRecord):
        _refill_placement(record, new, flags)
    else:
        _refill_list(record, new, flags)


def _refill_list(record: Record, new: NewRounds, flags: Flags) -> None:
    for name in ("settled", "placements", "cutoffs"):
        require(not flags[name], f"--{name} is for a placement, and this record is of a single list.", "Leave it out.")
    approved = Approved.reopen(record, new.sources)
    for number, file in enumerate(new.withdrawn, start=1):
        seats = flags["add_seats"] if number == len(new.withdrawn) else 0
        approved = approved.with_round(file, seats or 0, new.withdrawn_if, skip_hidden=new.skip_hidden)
    if flags["add_seats"] and not new.withdrawn:
        approved = approved.with_round(None, flags["add_seats"])

    offers, rounds = approved.offers, approved.rounds
    console.tell([approved.design.applicants.table], [])
    for number, round_ in enumerate(rounds, start=1):
        tell_of_round(number, round_.withdrawals.notes if round_.withdrawals else ())
    files: writing.Files = {
        **{which: partial(offer_lists.list_file, offers, which) for which in ("admitted", "new", "waiting")},
        "letters": partial(paper_flags.list_letters, offers, flags),
        "new_letters": partial(paper_flags.list_letters, offers, flags, only_new=True),
        "public": partial(paper_flags.public_file, offers, flags),
        "record": lambda _: approved.record.to_bytes(),
    }
    writing.deliver(
        flags, files, lambda: offer_summary.as_text(offers, rounds), lambda: offer_summary.as_json(offers, rounds)
    )


def _refill_placement(record: PlacementRecord, new: NewRounds, flags: Flags) -> None:
    for name, fix in _ONLY_FOR_ONE_LIST.items():
        require(not flags[name], f"--{name.replace('_', '-')} is for a single list, and this is a placement.", fix)
    require(
        len(new.withdrawn) == len(new.settled) or not (new.withdrawn and new.settled),
        "The new rounds do not each have a --withdrawn and a --settled file, so it is not clear who settled when.",
        "Add one round at a time.",
    )
    with console.progress("Placing again") as progress:
        placement = reopen(record, new.sources, lambda done: progress(done / 2))
        progress(0.5)
        for withdrawn, settled in zip_longest(new.withdrawn, new.settled):
            placement = next_round(placement, withdrawn, settled, new.withdrawn_if, new.skip_hidden)

    console.tell(placement.admissions.tables.given, [])
    for number, later in enumerate(placement.history[1:], start=1):
        tell_of_round(number, round_notes(later))
    outcome = PlacementFigures(placement)
    files: writing.Files = {
        **placing.files(outcome, flags),
        "new_letters": partial(placing.letters, outcome, flags, only_new=True),
    }
    writing.deliver(flags, files, lambda: summary.round_as_text(outcome), lambda: summary.round_as_json(outcome))
