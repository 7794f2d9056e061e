"""A later round: those who remain are placed again, under the same terms, points or rule.

Applications only ever leave the market, and fewer rivals never harm anyone. So nobody ends worse off.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.exact import Bools
from iaa.decide.placement.run import Baseline, Placement, Round
from iaa.errors import Note, counted, warn_of
from iaa.intake.withdrawals import Withdrawals, read_withdrawals
from iaa.reading.source import Source
from iaa.settings.parts import Selection
from iaa.settings.reading import Reading


def next_round(
    before: Placement,
    withdrawn: Source | None,
    settled: Source | None = None,
    withdrawn_if: tuple[Selection, ...] = (),
    skip_hidden: bool = False,
    read_as: Mapping[str, Reading] | None = None,
) -> Placement:
    """From two files of IDs. `read_as` takes the place of detection, for the file `withdrawn` or `settled`."""
    roster = before.admissions.applicants
    readings = read_as or {}
    withdrawals = None
    settlers = None
    if withdrawn:
        reading = readings.get("withdrawn")
        withdrawals = read_withdrawals(withdrawn, roster, before.withdrawn, reading, withdrawn_if, skip_hidden)
    if settled:
        settlers = read_withdrawals(settled, roster, before.settled, readings.get("settled"), skip_hidden=skip_hidden)

    gone = before.withdrawn | _named(before, withdrawals)
    staying = (before.settled | _named(before, settlers)) & (before.accepted != UNPLACED) & ~gone
    return _placed_again(Round(before, withdrawals, withdrawn_if if withdrawn else (), settlers, gone, staying))


def _placed_again(round_: Round) -> Placement:
    """Those who settle keep their program, and leave the queues of those that they prefer."""
    before = round_.before
    market = before.market
    preferred = np.arange(len(market.person)) < before.accepted[market.person]
    remaining = market.without(round_.withdrawn[market.person] | (round_.settled[market.person] & preferred))
    accepted = remaining.place(before.choose)
    return replace(before, baseline=Baseline(remaining, before.settings), accepted=accepted, round=round_)


def round_notes(placement: Placement) -> list[Note]:
    """About the files of the round that led to this placement."""
    if not (round_ := placement.round):
        return []
    notes = list(round_.withdrawals.notes) if round_.withdrawals else []
    if settlers := round_.settlers:
        notes += [note.about(settlers.origin.name) for note in settlers.notes if note.setting != "withdrawn_if"]
        for status in settlers.statuses:
            text = f"“{status.name}” looks like a status, but everyone in {settlers.origin.name} settles."
            notes.append(Note(f"{text} If only some do, list just those.", warning=True))
    settling = _named(placement, round_.settlers)
    in_vain = {
        "also listed as withdrawing, and the withdrawal stands": settling & placement.withdrawn,
        "without a seat to settle for, and still waiting": settling & ~placement.withdrawn & ~placement.settled,
    }
    for why, people in in_vain.items():
        ids = placement.admissions.ids.filter(people).to_pylist()
        notes += warn_of(f"Of those who settle, {counted(len(ids), 'is', 'are')} {why}", ids)
    return notes


def _named(placement: Placement, file: Withdrawals | None) -> Bools:
    named = np.zeros(len(placement.accepted), dtype=bool)
    if file:
        named[file.people] = True
    return named
