"""From attribute columns to classes."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Ints
from iaa.core.pool import NOT_STATED, Label, Pool
from iaa.errors import SINCE_1_2, InputError, Note, warn_of
from iaa.intake.applicants import shaping
from iaa.intake.applicants.shaping import group_notes, grouped
from iaa.reading.limits import MAX_CLASSES
from iaa.reading.numbers import coded, no_numbers, read_numbers
from iaa.reading.spelling import FOOTNOTE_MARK, accentless, merge_notes, natural_order, tidy, value_key
from iaa.reading.table import Table, blank, distinct
from iaa.reading.ticks import tick_choices
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute

NOT_STATED_LABEL = "Not stated"
_SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|[¡¿]?[A-Z/0]+[!?])")


@dataclass(frozen=True, eq=False)
class Values:
    """One attribute of some rows."""

    codes: Ints  # an index into `labels`, or NOT_STATED
    labels: list[str]
    notes: list[Note]
    codes_met: tuple[str, ...] = ()  # of the attribute's codes for not stated, those that somebody has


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
    return classes, labels, notes + warn_of("Nobody has these codes for not stated", sorted(unmet))


def small_classes_notes(pool: Pool, min_class_size: int) -> list[Note]:
    """Name the classes that are too small for the policy, as a misspelt value makes one."""
    sizes = zip(pool.labels, pool.class_sizes().tolist(), strict=True)
    small = [f"“{' · '.join(label)}” ({size:,})" for label, size in sizes if size < min_class_size]
    text = f"These classes have under {min_class_size:,} applicants and are outside the policy. Check their spelling"
    return [Note(text, small, "", warning=True, setting="min_class_size")] if small else []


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

    texts = spellings.take(used).to_pylist()
    rows_with = dict(sorted(zip(texts, counts[used].tolist(), strict=True), key=lambda pair: (-pair[1], pair[0])))
    shown: dict[str, str] = {}  # for each value's key, its commonest spelling
    sizes: Counter[str] = Counter()
    for text, count in rows_with.items():
        shown.setdefault(value_key(text), tidy(text))
        sizes[value_key(text)] += count
    keys = sorted(shown.keys() - set(map(value_key, ("", *attribute.not_stated))))
    values = [shown[key] for key in keys]
    label_of = dict(zip(keys, grouped(values, attribute), strict=True))
    labels = sorted(set(label_of.values()), key=natural_order)
    fractions = sum(bool(re.fullmatch(r"-?\d+[.,]\d+", label)) for label in labels)
    if len(labels) > min(MAX_CLASSES, max(20, len(rows) / 2)) or fractions > 20:
        raise _too_many(name, len(labels))

    code_of = {label: code for code, label in enumerate(labels)}
    codes = np.full(len(spellings), NOT_STATED)
    codes[used] = [code_of[label_of[key]] if key in label_of else NOT_STATED for key in map(value_key, texts)]
    typed = [*attribute.not_stated, *(value for group in attribute.groups for value in group.values)]
    notes = merge_notes(name, list(rows_with), typed)
    notes += group_notes(name, attribute, values, [sizes[key] for key in keys])
    notes += _label_warnings(name, labels)
    codes_met = tuple(code for code in attribute.not_stated if value_key(code) in shown)
    return Values(codes.take(index), labels, notes, codes_met)


def _label_warnings(name: str, labels: list[str]) -> list[Note]:
    alike = defaultdict(list)
    for label in labels:  # accents or the words' order can tell two values apart, so these are not merged
        words = re.split(r"[\s/]+", accentless(value_key(label)).rstrip(".,;"))
        alike[tuple(sorted(words))].append(f"“{label}”")
    lookalikes = [" and ".join(found) for found in alike.values() if len(found) > 1]
    notes = warn_of(f"In “{name}”, these stay apart unless you group them", lookalikes)
    if footnoted := list(filter(FOOTNOTE_MARK.search, labels)):
        text = f"In “{name}”, these have a footnote mark, and are values of their own unless you group them"
        notes.append(Note(text, footnoted, "", warning=True, correction=SINCE_1_2))
    text = f"In “{name}”, these errors of a spreadsheet count as values, unless you name them as not stated"
    return notes + warn_of(text, list(filter(_SPREADSHEET_ERROR.fullmatch, labels)))


def values_of(table: Table, name: str, most: int = 500, ticks: bool = False) -> list[str]:
    """A column's values, for picking from. With `ticks`, also “any cell that ticks it” for those in a list."""
    found = {value_key(text): tidy(text) for text in distinct(table.column(name))[0][:most].to_pylist()}
    values = sorted(filter(None, found.values()), key=natural_order)
    return values + tick_choices(values) if ticks else values


def _too_many(name: str, count: int) -> InputError:
    cause = f"“{name}” has {count:,} different values, so it looks like an ID or a measurement."
    return InputError(cause, "Choose a column with a few categories, or cut a numeric one into bands.")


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
    cuts = shaping.thresholds(attribute, numbers[stated])
    labels = shaping.band_names(attribute, cuts)
    codes = np.where(stated, cuts.searchsorted(numbers, "right"), NOT_STATED)

    notes = list(read.notes)
    if attribute.band_names:
        meanings = [f"“{label}” is {span}" for label, span in zip(labels, shaping.ranges(cuts), strict=True)]
        notes.append(Note(f"The bands of “{name}”", meanings, ""))
    unreadable = rows[~stated & ~is_code & ~blank(table.text(name))[rows]]
    notes += warn_of(f"“{name}” is not a number, and counts as not stated", table.row_numbers[unreadable], "row")
    sizes = np.bincount(codes[stated], minlength=len(labels))
    notes += warn_of(f"In “{name}”, nobody is in these bands", [labels[band] for band in np.flatnonzero(sizes == 0)])
    codes_met = tuple(code for code in attribute.not_stated if coded(table, name, read.values, (code,)).any())
    return Values(codes, labels, notes, codes_met)
