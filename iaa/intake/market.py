"""Up to three tables to a market. Applications that cannot be used are set aside and reported together."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from iaa.core.exact import Bools, Floats, Ints, seats_for
from iaa.core.market import UNPLACED, Market
from iaa.errors import InputError, Note, counted
from iaa.intake.applicants import read_pool
from iaa.intake.ids import check_unique, id_column, id_text, match
from iaa.intake.program_columns import resolve_columns
from iaa.intake.scores import exact_scores, read_scores
from iaa.intake.spelling import natural_order, tidy, value_key
from iaa.intake.table import Table, as_text, distinct
from iaa.intake.weights import numbers_or_nan, weighted_scores
from iaa.settings import ProgramColumns, Settings

_UNUSED, _UNKNOWN = -2, -1


@dataclass(frozen=True, eq=False)
class Admissions:
    market: Market
    applicants: Table
    ids: pa.ChunkedArray
    columns: ProgramColumns
    notes: tuple[Note, ...]


def read_admissions(
    applicants: Table, applications: Table | None, programs: Table | None, settings: Settings, chosen: ProgramColumns
) -> Admissions:
    ids = id_text(applicants, id_column(applicants, settings.id))
    columns = resolve_columns(chosen, applicants, applications, programs, id_column(applicants, settings.id))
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
    codes, program_rows = _program_codes(programs, columns, cells)
    program = _find_programs(cells, codes)
    person = row if applications is None else match(applications.text(columns.application_id or ""), ids)[row]
    rank = np.repeat(np.arange(len(names), dtype=float), len(listing))
    if columns.application_rank:
        rank = numbers_or_nan(listing, columns.application_rank)
    usable = program != _UNUSED

    def set_aside(reason: str, faulty: Bools, warning: bool = True) -> None:
        if (faulty := faulty & usable).any():
            text = f"{counted(int(faulty.sum()), 'application')} set aside in {listing.origins[0].name}, {reason}"
            notes.append(Note(text, listing.row_numbers[np.unique(row[faulty])], warning=warning))
            usable[faulty] = False

    strangers = sorted(set(cells.filter(program == _UNKNOWN)[:1000].to_pylist()))[:5]
    set_aside(f"for unknown programs (such as {', '.join(strangers)})", program == _UNKNOWN)
    set_aside("for unknown IDs", person < 0)
    set_aside("with no rank", np.isnan(rank))
    order = np.lexsort((program, rank, person))
    set_aside("that repeat a choice", _repeats(order[usable[order]], person * len(codes) + program))

    if columns.application_score:
        scores = numbers_or_nan(listing, columns.application_score, settings.no_score)
    elif programs is not None and columns.weights:
        scores = weighted_scores(applicants, programs, columns, settings.no_score, person, program_rows[program])
    else:
        scores = read_scores(applicants, settings).values[person]
    set_aside("with no score", np.isnan(scores))
    if programs is not None and columns.minimum_score and not columns.application_score:
        least = numbers_or_nan(programs, columns.minimum_score)[program_rows[program]]
        worse = scores > least if settings.lower_is_better else scores < least
        set_aside("under the program's minimum score", worse, warning=False)
    kept = order[usable[order]]
    if not len(kept):
        raise InputError("No application can be used.", " ".join(map(str, notes)) or "Check the columns.")
    same_rank = kept[1:][(np.diff(person[kept]) == 0) & (np.diff(rank[kept]) == 0)]
    if len(same_rank):
        text = "Choices that share a rank are taken in the order of the programs' codes"
        notes.append(Note(text, listing.row_numbers[np.sort(row[same_rank])], warning=True))

    units, scale = exact_scores(scores[kept], settings.lower_is_better)
    everyone = np.arange(len(applicants))
    people, _, class_notes = read_pool(applicants, settings, everyone, np.zeros_like(everyone), scale)
    demand = np.bincount(program[kept], minlength=len(codes))
    seats = _seats(programs, columns, program_rows, demand, settings.rate)
    titles = codes
    if programs is not None and columns.program_name:
        long_names = programs.text(columns.program_name).take(program_rows).to_pylist()
        titles = [f"{code} {tidy(name)}".strip() for code, name in zip(codes, long_names, strict=True)]
    for lack, found in (("no seats", seats == 0), ("no applicants", demand == 0)):
        if found.any():
            notes.append(Note(f"{counted(int(found.sum()), 'program')} with {lack}", np.array(codes)[found], "", True))

    market = Market(people, codes, titles, seats, person[kept], program[kept], units)
    if columns.placed_in:
        market = _with_real_placement(market, applicants, columns.placed_in, notes)
    return Admissions(market, applicants, ids, columns, (*notes, *class_notes))


def _check_columns(columns: ProgramColumns, applications: Table | None, programs: Table | None) -> None:
    needs = {
        "which program each application is for": columns.choices or columns.application_program,
        "whose each application is": applications is None or columns.application_id,
        "the programs' codes": programs is None or columns.program,
        "the programs' seats": programs is None or columns.seats,
    }
    if missing := [need for need, met in needs.items() if not met]:
        raise InputError(f"No column gives {', or '.join(missing)}.", "Choose the column, or add the file that has it.")


def _program_codes(programs: Table | None, columns: ProgramColumns, cells: pa.ChunkedArray) -> tuple[list[str], Ints]:
    """The codes in a fixed order, and the row of each in the programs file."""
    if programs is None:
        found = {value_key(code): tidy(code) for code in sorted(distinct(cells)[0].to_pylist())}
        codes = sorted((code for key, code in found.items() if key not in ("", "0")), key=natural_order)
        return codes, np.arange(len(codes))
    typed = programs.text(columns.program or "").to_pylist()
    keys = pa.chunked_array([list(map(value_key, typed))], pa.string())
    check_unique(replace(programs, headers=["program"], columns=[keys]), "program", "program")
    rows = sorted((row for row, code in enumerate(typed) if tidy(code)), key=lambda row: natural_order(typed[row]))
    if not rows:
        raise InputError(f"The column “{columns.program}” names no program.", "Choose the column of codes.")
    return [tidy(typed[row]) for row in rows], np.array(rows)


def _find_programs(cells: pa.ChunkedArray, codes: list[str]) -> Ints:
    known = {"": _UNUSED, "0": _UNUSED} | {value_key(code): index for index, code in enumerate(codes)}
    spellings, index = distinct(as_text(cells))
    return np.array([known.get(value_key(text), _UNKNOWN) for text in spellings.to_pylist()])[index]


def _repeats(order: Ints, keys: Ints) -> Bools:
    """Of the entries in `order`, those whose key came earlier."""
    repeated = np.zeros(len(keys), dtype=bool)
    repeated[order] = True
    repeated[order[np.unique(keys[order], return_index=True)[1]]] = False
    return repeated


def _seats(programs: Table | None, columns: ProgramColumns, rows: Ints, demand: Ints, rate: float | None) -> Ints:
    if programs is not None:
        seats: Floats = numbers_or_nan(programs, columns.seats or "")[rows]
        return np.nan_to_num(seats).clip(0, 2**40).astype(np.int64)
    if rate is None:
        raise InputError("The programs' seats are not given.", "Give a rate, or a programs file with seats.")
    return np.array([seats_for(rate, count) if count else 0 for count in demand.tolist()], dtype=np.int64)


def _with_real_placement(market: Market, applicants: Table, column: str, notes: list[Note]) -> Market:
    program = _find_programs(applicants.text(column), market.codes)
    accepted = np.flatnonzero(program[market.person] == market.program)
    placement = np.full(len(applicants), UNPLACED)
    placement[market.person[accepted]] = accepted
    if (unmatched := (program != _UNUSED) & (placement < 0)).any():
        text = f"{counted(int(unmatched.sum()), 'real placement')} with no usable application, counted as unplaced"
        notes.append(Note(text, applicants.row_numbers[unmatched], warning=True))
    return replace(market, real_placement=placement)
