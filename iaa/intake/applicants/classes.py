"""From attribute columns to classes."""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iaa.core.exact import Ints
from iaa.core.pool import NOT_STATED, Label
from iaa.errors import InputError, Note
from iaa.intake.applicants import bands
from iaa.reading.limits import MAX_CLASSES
from iaa.reading.numbers import coded, no_numbers, read_numbers
from iaa.reading.spelling import accentless, case_key, natural_order, tidy, value_key
from iaa.reading.table import Table, blank, distinct
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute

NOT_STATED_LABEL = "Not stated"
_CUT_IT = "Choose a column with a few categories, or cut a numeric one into bands."
_SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|[¡¿]?[A-Z/0]+[!?])")


@dataclass(frozen=True, eq=False)
class Values:
    """One attribute of some rows."""

    codes: Ints  # an index into `labels`, or NOT_STATED
    labels: list[str]
    notes: list[Note]
    codes_met: tuple[str, ...] = ()  # of the attribute's codes for not stated, those that somebody has


class _Spelling(NamedTuple):
    text: str
    rows: int
    position: int  # among the column's different values


def read_classes(table: Table, settings: Settings, rows: Ints) -> tuple[Ints, list[Label], list[Note]]:
    """Each row's class, the classes' labels in a fixed order, and what was noticed on the way."""
    classes = np.zeros(len(rows), dtype=np.int64)
    notes = []
    labels: list[Label] = [()]
    unmet = {code for attribute in settings.attributes for code in attribute.not_stated}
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
        classes = numbering.take(cells)
        labels = [(*labels[old], names[new]) for old, new in pairs.tolist()]
        notes += values.notes
        unmet -= set(values.codes_met)
    if unmet:
        notes.append(Note("Nobody has these codes for not stated", sorted(unmet), "", warning=True))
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

    variants: dict[str, list[_Spelling]] = defaultdict(list)  # by key, the commonest first
    found = map(_Spelling, spellings.take(used).to_pylist(), counts[used].tolist(), used.tolist())
    for spelling in sorted(found, key=lambda spelling: (-spelling.rows, spelling.text)):
        variants[value_key(spelling.text)].append(spelling)
    notes = _merge_notes(name, attribute, variants)
    codes_met = tuple(code for code in attribute.not_stated if value_key(code) in variants)
    for code in ("", *attribute.not_stated):
        variants.pop(value_key(code), None)
    commonest = {key: tidy(same[0].text) for key, same in variants.items()}
    label_of = _grouped(commonest, attribute)
    labels = sorted(set(label_of.values()), key=natural_order)
    fractions = sum(bool(re.fullmatch(r"-?\d+[.,]\d+", label)) for label in labels)
    if len(labels) > min(MAX_CLASSES, max(20, len(rows) / 2)) or fractions > 20:
        raise _too_many(name, len(labels))

    codes = np.full(len(spellings), NOT_STATED)
    code_of = {label: code for code, label in enumerate(labels)}
    for key, same in variants.items():
        codes[[spelling.position for spelling in same]] = code_of[label_of[key]]
    absent = [value for group in attribute.groups for value in group.values if value_key(value) not in variants]
    errors = list(filter(_SPREADSHEET_ERROR.fullmatch, labels))
    for text, items in (
        ("these stay apart unless you group them", _lookalikes(labels)),
        ("nobody has these values of your groups", absent),
        ("these errors of a spreadsheet count as values, unless you name them as not stated", errors),
    ):
        if items:
            notes.append(Note(f"In “{name}”, {text}", items, "", warning=True))
    return Values(codes.take(index), labels, notes, codes_met)


def _merge_notes(name: str, attribute: Attribute, variants: dict[str, list[_Spelling]]) -> list[Note]:
    """Spellings in the file that are one value, and those that match what the user typed only across keyboards."""
    typed = [*attribute.not_stated, *(value for group in attribute.groups for value in group.values)]
    typed_as = {value_key(text): text for text in typed}
    merges = []
    across_keyboards = False
    for key, same in variants.items():
        texts = [spelling.text for spelling in same]
        if key in typed_as and case_key(typed_as[key]) not in map(case_key, texts):
            texts.append(typed_as[key])
        if key and len(texts) > 1:
            merges.append(" = ".join(f"“{text}”" for text in texts))
            across_keyboards = across_keyboards or len(set(map(case_key, texts))) > 1
    note = Note(f"In “{name}”, these spellings are one value", merges, "", correction=across_keyboards)
    return [note] if merges else []


def _lookalikes(labels: list[str]) -> list[str]:
    """Accents can tell two words apart, so these are not merged."""
    alike = defaultdict(list)
    for label in labels:
        alike[accentless(value_key(label)).rstrip(".,;")].append(f"“{label}”")
    return [" and ".join(found) for found in alike.values() if len(found) > 1]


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
    name = table.name(attribute.column)
    read = read_numbers(table, name)
    is_code = coded(table, name, read.values, attribute.not_stated)[rows]
    numbers = read.values[rows]
    stated = np.isfinite(numbers) & ~is_code
    if not np.isfinite(read.values).any():
        raise no_numbers(table, name, "Group its values instead of cutting it into bands.")
    if not stated.any():
        raise InputError(f"No applicant has a number in “{name}” to cut into bands.", "Group its values instead.")
    cuts = bands.thresholds(attribute, numbers[stated])
    labels = bands.band_names(attribute, cuts)
    codes = np.where(stated, cuts.searchsorted(numbers, "right"), NOT_STATED)

    notes = list(read.notes)
    if attribute.band_names:
        meanings = [f"“{label}” is {span}" for label, span in zip(labels, bands.ranges(cuts), strict=True)]
        notes.append(Note(f"The bands of “{name}”", meanings, ""))
    unreadable = rows[~stated & ~is_code & ~blank(table.text(name))[rows]]
    if len(unreadable):
        text = f"“{name}” is not a number, and counts as not stated"
        notes.append(Note(text, table.row_numbers[unreadable], warning=True))
    sizes = np.bincount(codes[stated], minlength=len(labels))
    if empty := [label for label, size in zip(labels, sizes, strict=True) if not size]:
        notes.append(Note(f"In “{name}”, nobody is in these bands", empty, "", warning=True))
    codes_met = tuple(code for code in attribute.not_stated if coded(table, name, read.values, (code,)).any())
    return Values(codes, labels, notes, codes_met)
