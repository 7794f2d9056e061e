"""From attribute columns to classes."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from iaa.core.exact import Ints
from iaa.core.pool import NOT_STATED, Label
from iaa.errors import InputError, Note
from iaa.reading.limits import MAX_CLASSES
from iaa.reading.numbers import coded, read_numbers
from iaa.reading.spelling import natural_order, tidy, value_key
from iaa.reading.table import Table, blank, distinct
from iaa.settings.design import Attribute, Settings

NOT_STATED_LABEL = "Not stated"
_CUT_IT = "Choose a column with a few categories, or cut a numeric one into bands."


@dataclass(frozen=True, eq=False)
class Values:
    """One attribute of some rows."""

    codes: Ints  # an index into `labels`, or NOT_STATED
    labels: list[str]
    notes: list[Note]


def read_classes(table: Table, settings: Settings, rows: Ints) -> tuple[Ints, list[Label], list[Note]]:
    """Each row's class, the classes' labels in a fixed order, and what was noticed on the way."""
    classes, notes = np.zeros(len(rows), dtype=np.int64), []
    labels: list[Label] = [()]
    for attribute in settings.attributes:
        values = read_values(table, attribute, rows)
        names = [*values.labels, NOT_STATED_LABEL]  # so code −1 names itself
        codes = values.codes
        if settings.count_not_stated:
            keys = list(map(value_key, names))
            codes = np.array([keys.index(key) for key in keys])[codes]
        # One cell for each class so far and each value; row and column 0 are for the not stated.
        width = len(names) + 1
        cells = classes  # in place: new arrays of this length cost more than the arithmetic
        cells *= width
        cells += codes
        cells += width + 1
        present = np.bincount(cells, minlength=(len(labels) + 1) * width).reshape(-1, width) > 0
        present[0, :] = present[:, 0] = False
        pairs = np.argwhere(present) - 1
        if len(pairs) > MAX_CLASSES:
            raise InputError(
                f"These attributes make more than {MAX_CLASSES:,} classes.", "Choose fewer, or group their values."
            )
        numbering = np.full(present.size, NOT_STATED)
        numbering[present.ravel()] = np.arange(len(pairs))
        classes, labels = numbering.take(cells), [(*labels[old], names[new]) for old, new in pairs.tolist()]
        notes += values.notes
    return classes, labels, notes


def read_values(table: Table, attribute: Attribute, rows: Ints) -> Values:
    if attribute.cuts or attribute.quantiles:
        return _bands(table, attribute, rows)
    name = table.name(attribute.column)
    spellings, index = distinct(table.column(name))
    index = index[rows] if len(rows) < len(table) else index
    counts = np.bincount(index, minlength=len(spellings))
    used = np.flatnonzero(counts)
    if len(used) > 5 * MAX_CLASSES:
        raise _too_many(name, len(used))

    variants: dict[str, list[tuple[int, str, int]]] = defaultdict(list)
    for position, text in zip(used.tolist(), spellings.take(used).to_pylist(), strict=True):
        variants[value_key(text)].append((-int(counts[position]), text, position))
    for code in ("", *attribute.not_stated):
        variants.pop(value_key(code), None)
    commonest = {key: tidy(min(found)[1]) for key, found in variants.items()}
    label_of = _grouped(commonest, attribute)
    labels = sorted(set(label_of.values()), key=natural_order)
    fractions = sum(bool(re.fullmatch(r"-?\d+[.,]\d+", label)) for label in labels)
    if len(labels) > min(MAX_CLASSES, max(20, len(rows) / 2)) or fractions > 20:
        raise _too_many(name, len(labels))

    codes, code_of = np.full(len(spellings), NOT_STATED), {x: n for n, x in enumerate(labels)}
    for key, found in variants.items():
        codes[[position for _, _, position in found]] = code_of[label_of[key]]
    merges = [" = ".join(f"“{text}”" for _, text, _ in sorted(v)) for v in variants.values() if len(v) > 1]
    notes = [Note(f"In “{name}”, these spellings are one value", merges, "")] if merges else []
    lookalikes = [f"“{x}” and “{x[:-1]}”" for x in labels if x[-1] in ".,;" and x[:-1] in code_of]
    if lookalikes:
        notes.append(Note(f"In “{name}”, these stay apart unless you group them", lookalikes, "", warning=True))
    absent = [value for group in attribute.groups for value in group.values if value_key(value) not in variants]
    if absent:
        notes.append(Note(f"In “{name}”, nobody has these values of your groups", absent, "", warning=True))
    return Values(codes.take(index), labels, notes)


def values_of(table: Table, name: str, most: int = 500) -> list[str]:
    """A column's values, for picking from."""
    found = {value_key(text): tidy(text) for text in distinct(table.column(name))[0][:most].to_pylist()}
    return sorted(filter(None, found.values()), key=natural_order)


def _too_many(name: str, count: int) -> InputError:
    cause = f"“{name}” has {count:,} different values, so it looks like an ID or a measurement."
    return InputError(cause, _CUT_IT)


def _grouped(labels: dict[str, str], attribute: Attribute) -> dict[str, str]:
    """For each value's key, the label that it goes under."""
    group_of: dict[str, str] = {}
    for group in attribute.groups:
        for value in group.values:
            if group_of.setdefault(value_key(value), group.name) != group.name:
                raise InputError(f"“{value}” is in two groups of “{attribute.column}”.", "Keep it in one.")
    spelling: dict[str, str] = {}
    names = {key: group_of.get(key) or attribute.others.strip() or labels[key] for key in sorted(labels)}
    return {key: spelling.setdefault(value_key(name), tidy(name)) for key, name in names.items()}


def _bands(table: Table, attribute: Attribute, rows: Ints) -> Values:
    """A threshold belongs to the band above it."""
    name, numbers = table.name(attribute.column), read_numbers(table, attribute.column).values
    named = coded(table, name, numbers, attribute.not_stated)[rows]
    numbers = numbers[rows]
    stated = np.isfinite(numbers) & ~named
    if not stated.any():
        raise InputError(f"“{name}” holds no numbers to cut into bands.", "Group its values instead.")
    cuts = np.unique(attribute.cuts)
    if parts := attribute.quantiles:
        ordered = np.sort(numbers[stated])
        cuts = np.unique(ordered[np.arange(1, parts) * len(ordered) // parts])
        # Where many share the lowest value, they make the first band by themselves.
        if cuts[0] == ordered[0] < ordered[-1]:
            cuts = np.unique([*cuts[1:], ordered[ordered > ordered[0]][0]])
    edges = [f"{cut:.10g}" for cut in cuts]
    labels = [f"under {edges[0]}", *(f"{a} to under {b}" for a, b in pairwise(edges)), f"{edges[-1]} or more"]
    unreadable = rows[~stated & ~named & ~blank(table.text(name))[rows]]
    note = Note(f"“{name}” is not a number, and counts as not stated", table.row_numbers[unreadable], warning=True)
    codes = np.where(stated, cuts.searchsorted(numbers, "right"), NOT_STATED)
    empty = [labels[n] for n in np.flatnonzero(np.bincount(codes[stated], minlength=len(labels)) == 0)]
    notes = [note, Note(f"In “{name}”, nobody is in these bands", empty, "", warning=True)]
    return Values(codes, labels, [note for note in notes if len(note.items)])
