"""`iaa offers`."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from iaa.cli import console
from iaa.cli.flags import letter_flags
from iaa.cli.flags.common import FILE, Flags, Sectioned, section
from iaa.errors import InputError
from iaa.output import sheets
from iaa.output.offers import offer_lists, offer_summary
from iaa.reading.source import Source
from iaa.record import record
from iaa.record.approved import Approved

_LISTS = ("admitted", "new", "waiting")


@click.command(cls=Sectioned)
@click.argument("saved", metavar="RECORD", type=FILE)
@click.argument("files", metavar="FILE [FILE]", type=FILE, nargs=-1, required=True)
@section(
    "Rounds",
    click.option("--withdrawn", type=FILE, multiple=True, metavar="FILE", help="One round's IDs; repeat for more."),
    click.option("--add-seats", type=click.IntRange(0, 10**9), metavar="N", help="More seats, in the last round."),
)
@section(
    "What to write",
    click.option("--admitted", type=FILE, metavar="OUT", help="All who now hold an offer."),
    click.option("--new", type=FILE, metavar="OUT", help="Those who got one in the last round."),
    click.option("--waiting", type=FILE, metavar="OUT", help="The waiting list, in the order of extra seats."),
    click.option("--record", type=FILE, metavar="OUT", help="The record, with every round."),
    letter_flags.letter_options,
    click.option(
        "--hide-under", type=click.IntRange(0), help="Letters give no figures of smaller classes. [default: 10]"
    ),
    click.option("--json", "as_json", is_flag=True, help="Print one JSON object."),
)
def offers(saved: Path, files: tuple[Path, ...], **flags: Any) -> None:
    """Fill the seats of those who withdraw, under the policy in RECORD. No offer is taken back.

    FILE is the applicants' file that the record was made from. If the record already holds rounds,
    give their files again: they are known by their content, and any other --withdrawn file is a new round.
    """
    outputs = {name: flags[name] for name in (*_LISTS, "letters", "record") if flags[name]}
    console.check_outputs(outputs.values(), [saved, *files, *flags["withdrawn"], flags["letter_template"]])
    for name in outputs.keys() - {"record"}:
        sheets.check_format(outputs[name].name)
    letter_flags.refuse_idle_flags(flags)
    if flags["hide_under"] is not None and not flags["letters"]:
        raise InputError("--hide-under is given, but no letters are asked for.", "Add --letters.")

    approved = _with_new_rounds(saved, files, flags)
    console.tell([approved.design.applicants.table], [])
    for round_ in approved.rounds:
        notes = round_.withdrawals.notes if round_.withdrawals else ()
        console.tell([], [replace(note, text=f"Round {round_.offers.round}: {note.text}") for note in notes])

    contents = {}
    for name, path in outputs.items():
        if name == "record":
            contents[path] = approved.record.to_bytes()
        elif name == "letters":
            contents[path] = letter_flags.list_letters(approved.offers, flags)
        else:
            contents[path] = offer_lists.list_file(approved.offers, name, path.name)
    console.write(contents)
    if flags["as_json"]:
        console.say(json.dumps(offer_summary.as_json(approved.offers, approved.rounds), indent=2))
    else:
        console.say(offer_summary.as_text(approved.offers, approved.rounds))


def _with_new_rounds(saved: Path, files: tuple[Path, ...], flags: Flags) -> Approved:
    stored = record.load(Source.from_path(saved).data)
    given = [Source.from_path(path) for path in files]
    withdrawn = [Source.from_path(path) for path in flags["withdrawn"]]
    approved = Approved.reopen(stored, [*given, *withdrawn])
    for source in given:
        if source.digest not in stored.digests:
            raise InputError(f"{source.name} is not one of the record's files.", "For a new round, use --withdrawn.")

    recorded = {round_.sha256 for round_ in stored.rounds}
    new: list[Source | None] = [source for source in withdrawn if source.digest not in recorded]
    added_seats = flags["add_seats"] or 0
    if added_seats and not new:
        new.append(None)
    for number, file in enumerate(new, start=1):
        approved = approved.with_round(file, added_seats if number == len(new) else 0)
    return approved
