"""First guesses at the ID, the score and the protected attributes."""

import re
from dataclasses import dataclass

import numpy as np

from iaa.reading.numbers import parse_numbers
from iaa.reading.spelling import value_key
from iaa.reading.table import Table, as_text

_SAMPLE = 2_000
_GUESSED_ATTRIBUTES = 3
_GUESSED_CLASSES = 36
_ID = r"\b(id|identifier|rut|mrun|ssn|uuid)\b|(applica\w+|candidate|student|roll|registration) ?(no|number)\b"
_NAME = r"name|nombre|apellido|\bnome?\b|mail|phone|address line"
_SURELY_A_SCORE = r"score|puntaje|\b(l?sat|gre|act)\b"
_MAYBE_A_SCORE = r"grade|gpa|mark|points|nota|exam|test|math|result|^g\d$"
_SCORES = [  # likeliest first
    r"^(score|puntaje)$",
    r"(admission|final|total|overall|weighted).*(score|grade|mark|points)",
    _SURELY_A_SCORE,
    _MAYBE_A_SCORE,
]
_ATTRIBUTES = [
    r"income|ingreso|socio|\bses\b|poverty",
    r"\brace|ethnic|caste|indigenous",
    r"school|colegio",
    r"region|rural|address|displaced",
    r"\bsex|gender|g[eé]nero",
    r"scholarship|disab|special needs|first gen",
]
_RANK = r"\b(rank|position|place)\b"
_OUTCOME = r"admit|decision|outcome|placed|target|accepted"


@dataclass(frozen=True)
class Guess:
    id: str | None
    score: str | None
    attributes: list[str]
    ranks: list[str]  # columns in which lower seems to be better


@dataclass(frozen=True)
class _Profile:
    name: str
    words: str
    filled: int
    values: int
    numeric: bool
    whole: bool
    unique: bool

    def called(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.words))

    def rank(self, patterns: list[str]) -> int:
        return next((n for n, pattern in enumerate(patterns) if self.called(pattern)), len(patterns))


def guess_columns(table: Table) -> Guess:
    rows = np.unique(np.linspace(0, len(table) - 1, _SAMPLE).astype(int))
    profiles = [_profile(table, index, rows) for index, name in enumerate(table.names) if table.has_one(name)]

    ids = [p for p in profiles if p.words == "id"] or [p for p in profiles if p.unique and p.called(_ID)]
    numeric = [p for p in profiles if p.numeric and p not in ids]
    score = min(
        [p for p in numeric if any(map(p.called, _SCORES)) or not p.called(_OUTCOME)],
        key=_unlikeliness_as_score,
        default=None,
    )
    categories = [p for p in profiles if p != score and _is_category(p)]
    return Guess(
        id=ids[0].name if ids else None,
        score=score.name if score else None,
        attributes=_attributes(categories, most_classes=min(_GUESSED_CLASSES, len(table) / 3)),
        ranks=[p.name for p in numeric if p.whole and p.called(_RANK)],
    )


def is_called_an_id(name: str) -> bool:
    return bool(re.search(_ID, _words(name)))


def _words(name: str) -> str:
    return re.sub(r"[\W_]+", " ", re.sub(r"([a-z])([A-Z])", r"\1 \2", name)).casefold().strip()


def _unlikeliness_as_score(column: _Profile) -> tuple[bool, bool, int, int]:
    is_flag = column.values < 3
    is_counter = column.unique and column.whole and not any(map(column.called, _SCORES))
    return is_flag, is_counter, column.rank(_SCORES), -column.values


def _is_category(column: _Profile) -> bool:
    if column.numeric and (not column.whole or column.called(_MAYBE_A_SCORE)):
        return False
    if any(map(column.called, (_SURELY_A_SCORE, _ID, _NAME, _OUTCOME))):
        return False
    return 2 <= column.values <= 12 and column.values < column.filled


def _attributes(categories: list[_Profile], most_classes: float) -> list[str]:
    categories = sorted(categories, key=lambda p: (p.rank(_ATTRIBUTES), p.numeric))
    named = [p for p in categories if any(map(p.called, _ATTRIBUTES))]
    chosen: list[_Profile] = []
    classes = 1
    for column in named or categories:
        # Two columns on one theme, such as income and its bracket, say the same thing twice.
        repeats_a_theme = bool(named) and any(p.rank(_ATTRIBUTES) == column.rank(_ATTRIBUTES) for p in chosen)
        if not chosen or (not repeats_a_theme and classes * column.values <= most_classes):
            chosen.append(column)
            classes *= column.values
    return [column.name for column in chosen[:_GUESSED_ATTRIBUTES]]


def _profile(table: Table, index: int, rows: np.ndarray) -> _Profile:
    name = table.names[index]
    cells = as_text(table.columns[index].take(rows))
    keys = [key for key in map(value_key, cells.to_pylist()) if key]
    numbers = parse_numbers(cells, table.origin_of(name).reading.decimal).values
    numbers = numbers[np.isfinite(numbers)]
    whole = bool((numbers == np.round(numbers)).all())
    values = len(set(keys))
    numeric = 2 * len(numbers) > len(keys)
    unique = values == len(keys) > len(rows) / 2
    return _Profile(name, _words(name), len(keys), values, numeric, whole, unique)
