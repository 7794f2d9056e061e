"""Up to three tables to a market. Applications that cannot be used are set aside and reported together."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from iaa.core.exact import Bools, Floats, Ints, seats_for
from iaa.core.market import UNPLACED, Market
from iaa.errors import InputError, Note, counted
from iaa.intake.applicants import read_pool
from iaa.intake.ids import id_column, id_text, match
from iaa.intake.program_columns import resolve_columns
from iaa.intake.program_list import UNKNOWN, UNUSED, find_programs, program_codes, program_titles, read_seats
from iaa.intake.scores import exact_scores, misses, read_scores
from iaa.intake.weights import Weights, numbers_or_nan
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.programs import ProgramColumns


@dataclass(frozen=True, eq=False)
class Admissions:
    market: Market
    applicants: Table
    ids: pa.ChunkedArray
    id_column: str | None
    columns: ProgramColumns
    notes: tuple[Note, ...]


def read_admissions(
    applicants: Table, applications: Table | None, programs: Table | None, settings: Settings, chosen: ProgramColumns
) -> Admissions:
    id_name = id_column(applicants, settings.id)
    ids, columns = id_text(applicants, id_name), resolve_columns(chosen, applicants, applications, programs, id_name)
    _check_columns(columns, applications, programs)
    listing = applicants if applications is None else applications
    notes = [
        replace(note, text=f"{table.origins[0].name}: {note.text}")
        for table in (applicants, applications, programs)
        if table is not None
        for note in table.notes
    ]

    # One entry for each cell that may hold a choice.
    names = columns.choices or (columns.application_program or "",)
    cells = pa.chunked_array([c for n in names for c in listing.text(n).cast(pa.large_string()).chunks])
    row = np.tile(np.arange(len(listing)), len(names))
    codes, program_rows = program_codes(programs, columns, cells)
    program = find_programs(cells, codes)
    person = row if applications is None else match(applications.text(columns.application_id or ""), ids)[row]
    rank = np.repeat(np.arange(len(names), dtype=float), len(listing))
    if columns.application_rank:
        rank = numbers_or_nan(listing, columns.application_rank)
    elif not columns.choices:
        rank = row.astype(float)
    usable = program != UNUSED

    def set_aside(reason: str, faulty: Bools, warning: bool = True) -> None:
        if (faulty := faulty & usable).any():
            text = f"{counted(int(faulty.sum()), 'application')} set aside in {listing.origins[0].name}, {reason}"
            notes.append(Note(text, listing.row_numbers[np.unique(row[faulty])], warning=warning))
            usable[faulty] = False

    strangers = sorted(set(cells.filter(program == UNKNOWN)[:1000].to_pylist()))[:5]
    set_aside(f"for unknown programs (such as {', '.join(strangers)})", program == UNKNOWN)
    set_aside("for unknown IDs", person < 0)
    set_aside("with no rank", np.isnan(rank))
    order = np.lexsort((program, rank, person))
    set_aside("that repeat a choice", _repeats(order[usable[order]], person * len(codes) + program))

    if columns.application_score:
        scores = numbers_or_nan(listing, columns.application_score, settings.no_score)
    elif programs is not None and columns.weights:
        weights = Weights.read(programs, columns)
        scores = weights.scores(applicants, settings.no_score, person, program_rows[program.clip(0)])
        notes += weights.notes
    else:
        own = read_scores(applicants, replace(settings, minimum_score=None))
        scores = own.values[person]
        notes += own.notes
    set_aside("with no score", np.isnan(scores))
    minimums: dict[str, Floats | float] = {"your": np.nan if settings.minimum_score is None else settings.minimum_score}
    if programs is not None and columns.minimum_score:
        minimums["the program's"] = numbers_or_nan(programs, columns.minimum_score)[program_rows[program.clip(0)]]
    for whose, least in minimums.items():
        set_aside(f"worse than {whose} minimum score", misses(scores, least, settings), warning=False)
    kept = order[usable[order]]
    if not len(kept):
        raise InputError("No application can be used.", " ".join(map(str, notes)) or "Check the columns.")
    if not (columns.application_rank or columns.choices) and (np.diff(person[kept]) == 0).any():
        notes.append(Note("No column gives the choices' ranks, so the file's order is used.", warning=True))
    same_rank = kept[1:][(np.diff(person[kept]) == 0) & (np.diff(rank[kept]) == 0)]
    if len(same_rank):
        text = "Choices that share a rank are taken in the order of the programs' codes"
        notes.append(Note(text, listing.row_numbers[np.sort(row[same_rank])], warning=True))

    units, scale = exact_scores(scores[kept], settings.lower_is_better)
    everyone = np.arange(len(applicants))
    people, _, class_notes = read_pool(applicants, settings, everyone, np.zeros_like(everyone), scale)
    demand = np.bincount(program[kept], minlength=len(codes))
    if programs is not None:
        seats, faults = read_seats(programs, columns.seats or "", codes, np.arange(len(codes)), program_rows)
    elif columns.seats:
        seats, faults = read_seats(listing, columns.seats, codes, program[program >= 0], row[program >= 0])
    elif settings.rate is None:
        raise InputError("The programs' seats are not given.", "Give a rate, or a column or a file with seats.")
    else:
        seats, faults = np.array([count and seats_for(settings.rate, count) for count in demand.tolist()]), []
    notes += faults
    for lack, found in (("no seats", seats == 0), ("no applicants", demand == 0)):
        if found.any():
            notes.append(Note(f"{counted(int(found.sum()), 'program')} with {lack}", np.array(codes)[found], "", True))

    market = Market(
        people, codes, program_titles(programs, columns, codes, program_rows), seats, person[kept], program[kept], units
    )
    if columns.placed_in:
        market = _with_real_placement(market, applicants, columns.placed_in, notes)
    return Admissions(market, applicants, ids, id_name, columns, (*notes, *class_notes))


def _check_columns(columns: ProgramColumns, applications: Table | None, programs: Table | None) -> None:
    needs = {
        "which program each application is for": columns.choices or columns.application_program,
        "whose each application is": applications is None or columns.application_id,
        "the programs' codes": programs is None or columns.program,
        "the programs' seats": programs is None or columns.seats,
    }
    if missing := [need for need, met in needs.items() if not met]:
        raise InputError(f"No column gives {', or '.join(missing)}.", "Choose the column, or add the file that has it.")


def _repeats(order: Ints, keys: Ints) -> Bools:
    """Of the entries in `order`, those whose key came earlier."""
    repeated = np.zeros(len(keys), dtype=bool)
    repeated[order] = True
    repeated[order[np.unique(keys[order], return_index=True)[1]]] = False
    return repeated


def _with_real_placement(market: Market, applicants: Table, column: str, notes: list[Note]) -> Market:
    program = find_programs(applicants.text(column), market.codes)
    accepted = np.flatnonzero(program[market.person] == market.program)
    placement = np.full(len(applicants), UNPLACED)
    placement[market.person[accepted]] = accepted
    if (unmatched := (program != UNUSED) & (placement < 0)).any():
        text = f"{counted(int(unmatched.sum()), 'real placement')} with no usable application, counted as unplaced"
        notes.append(Note(text, applicants.row_numbers[unmatched], warning=True))
    return replace(market, real_placement=placement)
