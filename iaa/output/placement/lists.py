"""A placement as files: everyone's program, each program's list, and its cut-offs or points by class."""

from collections.abc import Callable

import numpy as np
import pyarrow as pa

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.core.exact import Bools, Ints
from iaa.core.pool import Pool
from iaa.output import sheets
from iaa.output.design import tables
from iaa.output.placement.tables import class_names


def placements_list(outcome: PlacementFigures) -> pa.Table:
    market = outcome.market
    codes = pa.array([*market.codes, ""])
    names = pa.array([*market.names, ""])
    before = market.programs_of(outcome.before) % len(codes)  # the unplaced take the last, blank entry
    after = market.programs_of(outcome.after) % len(codes)
    return pa.table(
        {
            "id": outcome.placement.admissions.ids,
            "score_only_program": codes.take(before),
            "policy_program": codes.take(after),
            "score_only_program_name": names.take(before),
            "policy_program_name": names.take(after),
        }
    )


def admitted_lists(outcome: PlacementFigures) -> pa.Table:
    """Program after program, best score first."""
    market = outcome.market
    accepted = np.flatnonzero(market.placed(outcome.after))
    accepted = accepted[np.lexsort((market.tie_places[accepted], -market.score[accepted], market.program[accepted]))]
    names = class_names(market.people)
    return pa.table(
        {
            "program": pa.array(market.codes).take(market.program[accepted]),
            "id": outcome.placement.admissions.ids.take(market.person[accepted]),
            "score": market.people.scale.scores(market.score[accepted]),
            "class": pa.array(names).take(market.classes[accepted] % len(names)),
            "program_name": pa.array(market.names).take(market.program[accepted]),
        }
    )


def cutoffs_list(outcome: PlacementFigures) -> pa.Table:
    """Every class that has somebody in a program's pool."""
    market = outcome.market
    standings = outcome.standings
    programs, classes = standings.applicants.nonzero()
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
        ("tied", pa.array(_at_cutoff(outcome, market.pooled(outcome.after))[cell], mask=no_tie)),
        ("tied_admitted", pa.array(_at_cutoff(outcome, market.placed(outcome.after))[cell], mask=no_tie)),
    ]
    return _table(columns)


def _at_cutoff(outcome: PlacementFigures, among: Bools) -> Ints:
    """Programs by classes: how many of these applications have exactly their class's cut-off."""
    market = outcome.market
    level = among & (market.score == outcome.standings.cutoffs[market.program, market.classes])
    counts = np.zeros_like(outcome.standings.seats)
    np.add.at(counts, (market.program[level], market.classes[level]), 1)
    return counts


def points_list(outcome: PlacementFigures) -> pa.Table:
    """Every class in every program, with 0 where its scores stay as they are."""
    market = outcome.market
    assert outcome.placement.half_points is not None
    half_points = outcome.placement.half_points[:, :-1]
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
    "admitted": admitted_lists,
    "cutoffs": cutoffs_list,
    "points": points_list,
}


def list_file(outcome: PlacementFigures, which: str, name: str) -> bytes:
    """In the format that the name's extension asks for."""
    dialect = sheets.Dialect.of(outcome.placement.admissions.tables.applicants)
    return sheets.to_file(LISTS[which](outcome), name, dialect, text_columns=("id",))
