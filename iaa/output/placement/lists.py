"""A placement as files: everyone's program, each program's list, and its cut-offs or points by class."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.analysis.placement.rule_figures import ProgramCutoff
from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.exact import Bools, Ints
from iaa.core.market import Market
from iaa.core.pool import Pool
from iaa.output import sheets
from iaa.output.design import tables
from iaa.output.design.public_list import by_id
from iaa.output.placement.tables import class_names


def placements_list(figures: PlacementFigures) -> pa.Table:
    """After a round, `policy_program` is where each person now stands."""
    market = figures.market
    columns = {
        "id": figures.placement.applicants.ids,
        "score_only_program": _of_program(market.codes, market, figures.before),
        "policy_program": _of_program(market.codes, market, figures.after),
        "score_only_program_name": _of_program(market.names, market, figures.before),
        "policy_program_name": _of_program(market.names, market, figures.after),
    }
    return pa.table(columns | _further_columns(figures, np.arange(len(figures.after))))


def changes_list(figures: PlacementFigures) -> pa.Table:
    """Only those who stand elsewhere than by score alone."""
    moves = figures.moves
    ways = {
        "gains a place": moves.gain_a_place,
        "loses a place": moves.lose_a_place,
        "moves up": moves.move_up,
        "moves down": moves.move_down,
    }
    way = pa.array(np.select(list(ways.values()), list(ways), "").tolist(), pa.string())
    return placements_list(figures).append_column("against_score_alone", way).filter(figures.before != figures.after)


def admitted_lists(figures: PlacementFigures, only_new: bool = False) -> pa.Table:
    """Program after program, best score first. The new are those placed or moved up in the last round."""
    market = figures.market
    accepted = figures.after[figures.round_moves.better_off if only_new else figures.after != UNPLACED]
    accepted = accepted[np.lexsort((market.tie_places[accepted], -market.score[accepted], market.program[accepted]))]
    names = class_names(market.people)
    columns = {
        "program": pa.array(market.codes).take(market.program[accepted]),
        "id": figures.placement.applicants.ids.take(market.person[accepted]),
        "score": market.people.scale.scores(market.score[accepted]),
        "class": pa.array(names).take(market.classes[accepted] % len(names)),
        "program_name": pa.array(market.names).take(market.program[accepted]),
    }
    return pa.table(columns | _further_columns(figures, market.person[accepted]))


def public_list(figures: PlacementFigures) -> pa.Table:
    """Only who is placed where. Sorted by ID, which says nothing of scores or classes."""
    listed = admitted_lists(figures).select(["id", "program", "program_name"])
    return listed.take(by_id(listed["id"])) if len(listed) else listed


def _of_program(words: list[str], market: Market, placement: Ints) -> pa.Array:
    """The unplaced take a last, blank entry."""
    return pa.array([*words, ""]).take(market.programs_of(placement) % (len(words) + 1))


def _further_columns(figures: PlacementFigures, people: Ints) -> dict[str, pa.Array]:
    """Those that only a rule or a round adds."""
    placement = figures.placement
    columns = {}
    if figures.by_rule:
        labels = np.append(figures.by_rule.given_by, "")
        columns["given_by"] = pa.array(labels[figures.after[people]], pa.string())
    if placement.round:
        changes = {
            "withdrawn": placement.withdrawn,
            "settled": placement.settled,
            "newly placed": figures.round_moves.gain_a_place,
            "moved up": figures.round_moves.move_up,
        }
        previous = placement.previous.accepted[people]
        columns["previous_program"] = _of_program(figures.market.codes, figures.market, previous)
        change = np.select(list(changes.values()), range(len(changes)), len(changes))
        columns["change"] = pa.array([*changes, ""]).take(change[people])
    return columns


def cutoffs_list(figures: PlacementFigures, hide_under: int = 0) -> pa.Table:
    """A class or a row with fewer than `hide_under` in a program's pool is left out there."""
    if figures.by_rule:
        return _row_cutoffs(
            figures.market, [own for own in figures.by_rule.cutoffs if own.cutoff.covered >= hide_under]
        )
    market = figures.market
    standings = figures.standings
    programs, classes = np.nonzero(standings.applicants >= max(hide_under, 1))
    cell = programs, classes
    no_seats = standings.seats[cell] == 0
    no_tie = standings.best_refused[cell] != standings.cutoffs[cell]
    columns = [
        ("program", pa.array(market.codes).take(programs)),
        ("program_name", pa.array(market.names).take(programs)),
        *_attribute_columns(market.people, classes),
        ("class", pa.array(class_names(market.people)).take(classes)),
        ("applicants", pa.array(standings.applicants[cell])),
        ("seats", pa.array(standings.seats[cell])),
        ("cutoff", pa.array(market.people.scale.scores(standings.cutoffs[cell]), mask=no_seats)),
        ("tied", pa.array(_at_cutoff(figures, market.pooled(figures.after))[cell], mask=no_tie)),
        ("tied_admitted", pa.array(_at_cutoff(figures, market.placed(figures.after))[cell], mask=no_tie)),
    ]
    return _table(columns)


def _row_cutoffs(market: Market, cutoffs: list[ProgramCutoff]) -> pa.Table:
    """A cut-off includes any points."""
    programs = np.array([own.program for own in cutoffs], dtype=np.int64)
    no_tie = np.array([len(own.cutoff.tied) == own.cutoff.tied_admitted for own in cutoffs], dtype=bool)
    return pa.table(
        {
            "program": pa.array(market.codes).take(programs),
            "program_name": pa.array(market.names).take(programs),
            "row": pa.array([own.cutoff.label for own in cutoffs], pa.string()),
            "applicants": pa.array([own.cutoff.covered for own in cutoffs], pa.int64()),
            "seats": pa.array([own.cutoff.seats for own in cutoffs], pa.int64()),
            "cutoff": pa.array([own.cutoff.total for own in cutoffs], pa.float64()),
            "tied": pa.array([len(own.cutoff.tied) for own in cutoffs], pa.int64(), mask=no_tie),
            "tied_admitted": pa.array([own.cutoff.tied_admitted for own in cutoffs], pa.int64(), mask=no_tie),
        }
    )


def _at_cutoff(figures: PlacementFigures, among: Bools) -> Ints:
    """Programs by classes: how many of these applications have exactly their class's cut-off."""
    market = figures.market
    level = among & (market.score == figures.standings.cutoffs[market.program, market.classes])
    counts = np.zeros_like(figures.standings.seats)
    np.add.at(counts, (market.program[level], market.classes[level]), 1)
    return counts


def points_list(figures: PlacementFigures) -> pa.Table:
    """Every class in every program, with 0 where its scores stay as they are."""
    market = figures.market
    assert figures.placement.half_points is not None
    half_points = figures.placement.half_points[:, :-1]
    programs, classes = np.indices(half_points.shape).reshape(2, -1)
    points = [tables.added_points(half, market.people.scale) for half in half_points.ravel().tolist()]
    columns = [
        ("program", pa.array(market.codes).take(programs)),
        *_attribute_columns(market.people, classes),
        ("points", pa.array(points, pa.float64())),
    ]
    return _table(columns)


def _attribute_columns(people: Pool, classes: Ints) -> list[tuple[str, pa.Array]]:
    """Blank for the not stated."""
    return [
        (name, pa.array([*(label[index] for label in people.labels), ""], pa.string()).take(classes))
        for index, name in enumerate(people.attributes)
    ]


def _table(columns: list[tuple[str, pa.Array]]) -> pa.Table:
    """From pairs, since an attribute may be called like one of our columns."""
    return pa.table([cells for _, cells in columns], names=[name for name, _ in columns])


LISTS: dict[str, Callable[[PlacementFigures], pa.Table]] = {
    "placements": placements_list,
    "changes": changes_list,
    "admitted": admitted_lists,
    "new": partial(admitted_lists, only_new=True),
    "public": public_list,
    "cutoffs": cutoffs_list,
    "points": points_list,
}


def list_file(figures: PlacementFigures, which: str, name: str, hide_under: int = 0) -> bytes:
    """In the format that the name's extension asks for. Only the cut-offs hide anything."""
    listed = cutoffs_list(figures, hide_under) if which == "cutoffs" else LISTS[which](figures)
    codes = tuple(column for column in listed.column_names if column == "id" or column.endswith("program"))
    dialect = sheets.Dialect.of(figures.placement.applicants.table)
    return sheets.to_file(listed, name, replace(dialect, codes=codes))
