"""A table of counts to a population, and a population to each class's base."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.core.pool import Label
from iaa.errors import InputError, Note, listing, warn_of
from iaa.intake.applicants.classes import NOT_STATED_LABEL
from iaa.intake.applicants.read import Applicants
from iaa.reading.rows.statistics import says_total
from iaa.reading.spelling import loose_name_key, tidy, value_key
from iaa.reading.table import Table, as_text, distinct
from iaa.settings.parts import Count, Population

COLUMN = "population"
_GROUPED = re.compile(r"\d{1,3}([.,'’ ]\d{2,3})*[.,'’ ]\d{3}")  # a count has no decimals, so 9.802 is 9802


def read_population(table: Table, attributes: Sequence[str]) -> Population:
    """Counts are added up over any column that is not one of the attributes. A blank count is no count."""
    counts = _read_counts(table)
    known = [name for name in attributes if table.find(name) is not None]
    if not known:
        raise InputError(
            f"The population has no column for a protected attribute; it has {listing(table.names, '')}.",
            f"Give it the columns {listing([*attributes, COLUMN], '')}.",
        )
    _refuse_repeats(table)
    rows_of = defaultdict(list)
    for row, values in enumerate(zip(*(table.text(name).to_pylist() for name in known), strict=True)):
        rows_of[tuple(map(tidy, values))].append(row)
    counted = {values: rows for values, rows in rows_of.items() if any(row in counts for row in rows)}

    added_over: list[str] = []
    if sums := [rows for rows in counted.values() if len(rows) > 1]:
        used = set(map(table.index, [*known, COLUMN]))
        others = {name: as_text(table.columns[n]).to_pylist() for n, name in enumerate(table.names) if n not in used}
        added_over = [name for name, cells in others.items() if _differs_within(sums, cells)]
        _refuse_wrong_sums(table, counts, sums, [others[name] for name in added_over])
    totals = tuple(Count(values, sum(counts[row] for row in rows)) for values, rows in counted.items())
    return Population(tuple(known), totals, tuple(added_over))


def _read_counts(table: Table) -> dict[int, int]:
    """By row, leaving out the blanks."""
    stores_numbers = table.reading.sheet or pa.types.is_floating(table.column(COLUMN).type)
    decimal_mark = table.reading.decimal or "."
    counts = {}
    faulty = []
    for row, cell in enumerate(map(tidy, table.text(COLUMN).to_pylist())):
        is_fraction = stores_numbers and cell.count(decimal_mark) == 1
        digits = re.sub(r"\D", "", cell) if _GROUPED.fullmatch(cell) and not is_fraction else cell
        if re.fullmatch(r"\d{1,15}", digits):
            counts[row] = int(digits)
        elif cell:
            faulty.append(f"{table.row_numbers[row]} (“{cell}”)")
    if faulty:
        raise InputError(f"The population is not a count of people in {listing(faulty)}.", "Give whole numbers.")
    return counts


def _differs_within(sums: list[list[int]], cells: list[str]) -> bool:
    return any(len({cells[row] for row in rows}) > 1 for rows in sums)


def _refuse_wrong_sums(table: Table, counts: dict[int, int], sums: list[list[int]], columns: list[list[str]]) -> None:
    """Each of the `sums` lists the rows of one class, which differ in the `columns`."""
    parts = sorted(row for rows in sums for row in rows)
    if blanks := [row for row in parts if row not in counts]:
        cause = f"The population is blank in {listing(table.row_numbers[blanks])}, so a class would be counted in part."
        raise InputError(cause, "Give a count, or 0.")
    subtotals = [row for row in parts if any(says_total(cells[row]) for cells in columns)]
    largest = [max(rows, key=counts.__getitem__) for rows in sums]
    pairs = zip(largest, sums, strict=True)
    if all(len(rows) > 2 and 2 * counts[top] == sum(counts[row] for row in rows) for top, rows in pairs):
        subtotals = largest  # each is the sum of its class's other rows, whatever it is called
    if subtotals:
        cause = f"The population has subtotals in {listing(table.row_numbers[subtotals])}, which count people twice."
        raise InputError(cause, "Remove them, or keep only them.")


def _refuse_repeats(table: Table) -> None:
    others = [as_text(cells).to_pylist() for n, cells in enumerate(table.columns) if n != table.index(COLUMN)]
    rows = defaultdict(list)
    for number, values in zip(table.row_numbers.tolist(), zip(*others, strict=True), strict=True):
        rows[tuple(map(value_key, values))].append(number)
    if repeated := next((numbers for numbers in rows.values() if len(numbers) > 1), None):
        raise InputError(f"The population counts one class twice, in {listing(repeated)}.", "Keep one row for it.")


def class_bases(applicants: Applicants, population: Population, min_class_size: int) -> tuple[Ints, list[Note]]:
    """The population of each of the pool's classes. One outside the policy falls back on its applicants.

    The population may be counted by fewer attributes than the classes are. One count then covers several classes.
    """
    pool = applicants.pool
    sizes = pool.class_sizes()
    shared = _shared_attributes(population, pool.attributes)
    counts = _counts_by_label(applicants, population, shared)
    classes_of = defaultdict(list)
    for index, label in enumerate(pool.labels):
        classes_of[tuple(label[attribute] for attribute in shared)].append(index)
    needed = {label: classes for label, classes in classes_of.items() if sizes[classes].max() >= min_class_size}
    unused = [f"{_name(label)} ({count:,})" for label, count in counts.items() if label not in needed]
    _check_counts(counts, {label: int(sizes[classes].sum()) for label, classes in needed.items()}, unused)

    bases = sizes.copy()
    for label, classes in needed.items():
        bases[classes] = _split(counts[label], sizes[classes].tolist())
        unused += [f"{_name(pool.labels[n])} ({bases[n]:,})" for n in classes if sizes[n] < min_class_size]
    uncounted = [name for index, name in enumerate(pool.attributes) if index not in shared]
    return bases, _warnings(population, uncounted, unused)


def _check_counts(counts: Counter[Label], applied: dict[Label, int], unused: list[str]) -> None:
    """Each label that somebody applied under needs a count of at least that many."""
    if missing := [_name(label) for label in applied if label not in counts]:
        hint = f" These counts fit no class, so check their spelling: {listing(unused, '', 8)}." if unused else ""
        raise InputError(f"The population has no count for {listing(missing, '', 12)}.", f"Add a row for each.{hint}")
    too_small = [label for label in applied if counts[label] < applied[label]]
    if cases := [f"{_name(label)} ({counts[label]:,} against {applied[label]:,})" for label in too_small]:
        raise InputError(
            f"The population is smaller than the number of applicants for {listing(cases, '', 12)}.",
            "Count everyone who could have applied, including those who did.",
        )


def _warnings(population: Population, uncounted: list[str], unused: list[str]) -> list[Note]:
    notes = []
    if uncounted:
        text = f"The population is not counted by {listing(uncounted, '')}"
        notes.append(Note(f"{text}, so each count is split among its classes by their applicants.", warning=True))
    if population.added_over:
        text = f"The population's counts are added up over {listing(population.added_over, '')}."
        fix = "If those rows count the same people twice, such as in two years, keep one row for each class."
        notes.append(Note(f"{text} {fix}", warning=True))
    return notes + warn_of("These counts are for no class inside the policy, and are left out", unused)


def _shared_attributes(population: Population, attributes: Sequence[str]) -> dict[int, int]:
    """For each protected attribute that the population is counted by, its place among the population's."""
    places = {loose_name_key(name): place for place, name in enumerate(population.attributes)}
    shared = {n: places[loose_name_key(name)] for n, name in enumerate(attributes) if loose_name_key(name) in places}
    if not shared:
        raise InputError(
            f"The population is counted by {listing(population.attributes, '')}, which is no protected attribute.",
            f"Count it by {listing(attributes, '')}, or remove it.",
        )
    return shared


def _counts_by_label(applicants: Applicants, population: Population, shared: dict[int, int]) -> Counter[Label]:
    names = {attribute: _names_of_values(applicants, attribute) for attribute in shared}
    counts: Counter[Label] = Counter()
    for count in population.counts:
        typed = {attribute: count.values[place] for attribute, place in shared.items()}
        label = tuple(names[attribute].get(value_key(value), value) for attribute, value in typed.items())
        counts[label] += count.population
    return counts


def _names_of_values(applicants: Applicants, index: int) -> dict[str, str]:
    """What each value is called in a class. It may be given by that name, or as it was before grouping."""
    attribute = applicants.attributes[index]
    names = {"": NOT_STATED_LABEL}
    if attribute.groups or attribute.others or attribute.cuts or attribute.quantiles:
        values = applicants.values[index]
        spellings, cells = distinct(applicants.table.column(attribute.column))
        used, first = np.unique(cells[applicants.rows], return_index=True)
        for text, code in zip(spellings.take(used).to_pylist(), values.codes[first].tolist(), strict=True):
            names[value_key(text)] = values.labels[code] if code >= 0 else NOT_STATED_LABEL
        names |= {value_key(value): tidy(group.name) for group in attribute.groups for value in group.values}
    return names | {value_key(label[index]): label[index] for label in applicants.pool.labels}


def _split(count: int, sizes: list[int]) -> list[int]:
    """In proportion and in whole numbers. What rounding down leaves goes to the largest remainders."""
    total = sum(sizes)
    shares = [count * size // total for size in sizes]
    by_remainder = sorted(range(len(sizes)), key=lambda n: -(count * sizes[n] % total))
    for index in by_remainder[: count - sum(shares)]:
        shares[index] += 1
    return shares


def _name(label: Label) -> str:
    return " · ".join(label)
