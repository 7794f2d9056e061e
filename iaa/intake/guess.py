"""First guesses at the ID, the score and the protected attributes."""

import re
from dataclasses import dataclass

import numpy as np

from iaa.reading.numbers import parse_numbers
from iaa.reading.spelling import name_key, value_key
from iaa.reading.table import Table, as_text

_SAMPLE = 2_000
_GUESSED_ATTRIBUTES = 3
_GUESSED_CLASSES = 36
_ID = r"\b(id|identifier|rut|mrun|ssn|uuid)\b|(applica\w+|candidate|student|roll|registration) ?(no|number)\b"
_NAME = r"name|nombre|apellido|\bnome?\b|mail|phone|address line"
_SCORES = [
    r"^(score|puntaje)$",
    r"(admission|final|total|overall|weighted).*(score|grade|mark|points)",
    r"score|puntaje|\b(l?sat|gre|act)\b",
    r"grade|gpa|mark|points|nota|exam|test|math|result|^g\d$",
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

    def called(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.words))

    def rank(self, patterns: list[str]) -> int:
        return next((n for n, pattern in enumerate(patterns) if self.called(pattern)), len(patterns))


def guess_columns(table: Table) -> Guess:
    rows = np.unique(np.linspace(0, len(table) - 1, _SAMPLE).astype(int))
    keys = list(map(name_key, table.names))
    profiles = [_profile(table, index, rows) for index, key in enumerate(keys) if keys.count(key) == 1]

    unique = [p for p in profiles if p.values == p.filled > len(rows) / 2]
    ids = [p for p in profiles if p.words == "id"] or [p for p in unique if p.called(_ID)]
    numeric = [p for p in profiles if p.numeric and p not in ids]
    counters = [p for p in unique if p.whole and p.rank(_SCORES) == len(_SCORES)]
    scores = sorted(numeric, key=lambda p: (p.values < 3, p in counters, p.rank(_SCORES), -p.values))

    def is_category(p: _Profile) -> bool:
        scorelike = p in scores[:1] or p.called(_SCORES[2]) or (p.numeric and p.called(_SCORES[3]))
        few = 2 <= p.values <= 12 and p.values < p.filled and (p.whole or not p.numeric)
        return few and not (scorelike or p.called(_ID) or p.called(_NAME) or p.called(_OUTCOME))

    categories = sorted(filter(is_category, profiles), key=lambda p: (p.rank(_ATTRIBUTES), p.numeric))
    named = [p for p in categories if p.rank(_ATTRIBUTES) < len(_ATTRIBUTES)]
    chosen: list[_Profile] = []
    for profile in named or categories:
        classes = profile.values * int(np.prod([p.values for p in chosen]))
        # Two columns on one theme, such as income and its bracket, say the same thing twice.
        fresh = not named or all(p.rank(_ATTRIBUTES) != profile.rank(_ATTRIBUTES) for p in chosen)
        if not chosen or (fresh and classes <= min(_GUESSED_CLASSES, len(table) / 3)):
            chosen.append(profile)
    return Guess(
        ids[0].name if ids else None,
        scores[0].name if scores else None,
        [p.name for p in chosen[:_GUESSED_ATTRIBUTES]],
        [p.name for p in numeric if p.whole and p.called(_RANK)],
    )


def _profile(table: Table, index: int, rows: np.ndarray) -> _Profile:
    name, cells = table.names[index], as_text(table.columns[index].take(rows))
    keys = [key for key in map(value_key, cells.to_pylist()) if key]
    numbers = parse_numbers(cells, table.origin_of(name).reading.decimal).values
    numbers = numbers[np.isfinite(numbers)]
    words = re.sub(r"[\W_]+", " ", re.sub(r"([a-z])([A-Z])", r"\1 \2", name)).casefold().strip()
    whole = bool((numbers == np.round(numbers)).all())
    return _Profile(name, words, len(keys), len(set(keys)), 2 * len(numbers) > len(keys), whole)
