"""`iaa offers` on the record of a placement."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import zip_longest

import click

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.cli import console, placing
from iaa.cli.flags.common import FILE, OUT_TABLE, Flags, section, selections
from iaa.decide.placement.rounds import next_round, round_notes
from iaa.decide.placement.run import Placement
from iaa.errors import InputError, require
from iaa.output.placement import round_summary
from iaa.reading.source import Source
from iaa.record.placement.record import PlacementRecord
from iaa.record.placement.reopening import reopen

_ONLY_FOR_ONE_LIST = {
    "add_seats": "Change the seats in the programs' file, and make a new placement.",
    "waiting": "Use --placements: everyone waits for the programs that they prefer to their own.",
    "public": "Use --placements or --admitted, and publish the columns that you choose.",
}

options = section(
    "With the record of a placement",
    click.option(
        "--settled", type=FILE, multiple=True, metavar="FILE", help="IDs of those who keep the seat they hold."
    ),
    click.option("--placements", type=OUT_TABLE, metavar="OUT", help="Where everyone now stands."),
    click.option("--cutoffs", type=OUT_TABLE, metavar="OUT", help="Each program's new cut-offs."),
)


def refuse_its_flags(flags: Flags) -> None:
    for name in ("settled", "placements", "cutoffs"):
        require(not flags[name], f"--{name} is for a placement, and this record is of a single list.", "Leave it out.")


def run(record: PlacementRecord, given: Sequence[Source], flags: Flags) -> None:
    for name, fix in _ONLY_FOR_ONE_LIST.items():
        require(not flags[name], f"--{name.replace('_', '-')} is for a single list, and this is a placement.", fix)
    placement = _with_new_rounds(record, given, flags)
    console.tell(placement.admissions.tables.given, [])
    for number, later in enumerate(placement.history[1:], start=1):
        console.note(*(replace(note, text=f"Round {number}: {note.text}") for note in round_notes(later)))

    outcome = PlacementFigures(placement)
    files: console.Files = {
        **placing.files(outcome, flags),
        "new_letters": partial(placing.letters, outcome, flags, only_new=True),
    }
    console.deliver(flags, files, lambda: round_summary.as_text(outcome), lambda: round_summary.as_json(outcome))


def _with_new_rounds(record: PlacementRecord, given: Sequence[Source], flags: Flags) -> Placement:
    """The files of recorded rounds are known by their content. Any other is a new round's."""
    entered = {role: [Source.from_path(path) for path in flags[role]] for role in ("withdrawn", "settled")}
    new = {}
    for role, sources in entered.items():
        recorded = {file.sha256 for file in record.needs if file.role == role}
        new[role] = [source for source in sources if source.digest not in recorded]
    require(
        len(new["withdrawn"]) == len(new["settled"]) or not all(new.values()),
        "The new rounds do not each have a --withdrawn and a --settled file, so it is not clear who settled when.",
        "Add one round at a time.",
    )
    withdrawn_if = selections("withdrawn-if", flags["withdrawn_if"])
    if entered["withdrawn"] and not new["withdrawn"] and (withdrawn_if or flags["skip_hidden"]):
        console.note("The record already holds these rounds, so their files are read as they were then.")

    with console.progress("Placing again") as progress:
        sources = [*given, *entered["withdrawn"], *entered["settled"]]
        placement = reopen(record, sources, lambda done: progress(done / 2))
        for source in given:
            if source.digest not in {file.sha256 for file in record.needs}:
                fix = "For a new round, use --withdrawn or --settled."
                raise InputError(f"{source.name} is not one of the record's files.", fix)
        progress(0.5)
        for withdrawn, settled in zip_longest(new["withdrawn"], new["settled"]):
            placement = next_round(placement, withdrawn, settled, withdrawn_if, bool(flags["skip_hidden"]))
    return placement
