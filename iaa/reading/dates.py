"""Text to moments in time, for putting rows in order."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Floats
from iaa.errors import SINCE_1_1, SINCE_1_2, InputError
from iaa.reading.spelling import with_ascii_digits
from iaa.reading.table import Table, distinct, flags, matching

# How each month starts in English, Spanish, Portuguese, French, German and Italian.
_MONTHS = [
    ("jan", "ene", "gen"),
    ("feb", "fev"),
    ("mar", "mrz"),
    ("apr", "abr", "avr"),
    ("may", "mai", "mag"),
    ("jun", "juin", "giu"),
    ("jul", "juil", "lug"),
    ("aug", "ago", "aou"),
    ("sep", "set"),
    ("oct", "out", "okt", "ott"),
    ("nov",),
    ("dec", "dic", "dez"),
]
_CLOCK = (
    r"(?P<hour>\d\d?)[:h](?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d+)?))?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?)? ?(?:z|utc|gmt)?(?:(?P<sign>[-+])(?P<zone>\d\d?):?(?P<zone_minute>\d\d)?)?"
)
_TIME = rf"(?:(?:t|,? (?:at )?){_CLOCK})?$"
_ZONE_NAME = r"(?P<clock>\d:\d\d(?: ?[ap]\.? ?m\.?)?) (?P<name>[a-z]{3,5})$"
_WEEKDAY = r"^(?:\pL+\.?,? )?"
_YEAR_FIRST = r"^(?P<year>\d{4})[-/.年] ?(?P<month>\d\d?)[-/.月] ?(?P<day>\d\d?)[.日]?"
_DAY_AND_NAME = (
    rf"{_WEEKDAY}(?P<day>\d\d?)(?:st|nd|rd|th|er)?[-/. ]*(?:de |of )?(?P<month>\pL{{3,}})[-/., ]*(?:del? )?"
    r"(?P<year>\d{4}|\d\d)"
)
_NAME_AND_DAY = rf"{_WEEKDAY}(?P<month>\pL{{3,}})[-/. ]+(?P<day>\d\d?)(?:st|nd|rd|th)?[-/., ]+(?P<year>\d{{4}}|\d\d)"
_DAY_FIRST = r"^(?P<day>\d\d?)[-/.] ?(?P<month>\d\d?)[-/.] ?(?P<year>\d{4}|\d\d)"
_MONTH_FIRST = r"^(?P<month>\d\d?)[-/.] ?(?P<day>\d\d?)[-/.] ?(?P<year>\d{4}|\d\d)"
# A code may have one of these forms by chance, so they count only where every cell with a figure has it.
_MONTHS_AND_TIMES = [
    r"^(?P<year>(?:19|20)\d\d)[-/年](?P<month>\d\d?)月?$",
    r"^(?P<month>\d\d?|\pL{3,})[-/., ]+(?:del? )?(?P<year>(?:19|20)\d\d)$",
    rf"^{_CLOCK}$",
]
_WITHOUT_YEAR = [
    r"^(?P<day>\d\d?)(?:st|nd|rd|th|er)?[-/. ]*(?:de |of )?(?P<month>\pL{3,})\.?$",
    r"^(?P<month>\pL{3,})[-/. ]+(?P<day>\d\d?)(?:st|nd|rd|th)?$",
    r"^(?P<day>\d\d?)/(?P<month>\d\d?)$",
    r"^(?P<month>\d\d?)[/月](?P<day>\d\d?)日?$",
]
_CENTURY_ENDS = 50  # 49 is 2049, and 50 is 1950


class Dates(NamedTuple):
    seconds: Floats  # for each row, NaN where there is no date
    order: str  # such as “day first”, where the cells leave room for doubt
    since: str = SINCE_1_1  # the first release to read such dates


def read_dates(table: Table, name: str) -> Dates:
    spellings, index = distinct(table.column(name))
    text = pc.utf8_lower(pc.utf8_normalize(with_ascii_digits(spellings), "NFKD"))
    text = pc.replace_substring_regex(text, r"\pM", "")  # accents
    text = pc.utf8_trim_whitespace(pc.replace_substring_regex(text, r"\s+", " "))
    zones = set(pc.struct_field(pc.extract_regex(text, _ZONE_NAME).drop_null(), "name").to_pylist())
    has_one_zone = len(zones) == 1 and zones.isdisjoint({"utc", "gmt"})
    if has_one_zone:  # such as EST, which changes no order
        text = pc.replace_substring_regex(text, _ZONE_NAME, r"\1")
    figures = matching(text, r"\d")
    for form in (*_MONTHS_AND_TIMES, *_WITHOUT_YEAR):
        seconds = _seconds(text, form)
        if figures.any() and np.isfinite(seconds[figures]).all():
            if form in _WITHOUT_YEAR:
                cause = f"The dates in “{name}”, such as {spellings[int(figures.argmax())]}, have no year."
                raise InputError(cause, "Write them as 2026-01-31.", correction=SINCE_1_2)
            return Dates(seconds[index], "", SINCE_1_2)
    seconds, order = _full_dates(table, name, spellings, text)
    return Dates(seconds[index], order, SINCE_1_2 if has_one_zone else SINCE_1_1)


def _full_dates(table: Table, name: str, spellings: pa.ChunkedArray, text: pa.ChunkedArray) -> tuple[Floats, str]:
    """For each spelling, and whether the day comes first. `text` is the spellings made plain."""
    seconds = np.fmax.reduce([_seconds(text, form + _TIME) for form in (_YEAR_FIRST, _DAY_AND_NAME, _NAME_AND_DAY)])
    day_first = _seconds(text, _DAY_FIRST + _TIME)
    month_first = _seconds(text, _MONTH_FIRST + _TIME)
    either = np.isfinite(day_first) | np.isfinite(month_first)
    if not either.any():
        return seconds, ""

    origin = table.origin_of(name)
    readings = {True: np.fmax(seconds, day_first), False: np.fmax(seconds, month_first)}
    possible = [choice for choice, found in readings.items() if np.isfinite(found[either]).all()]
    chosen = origin.reading.day_first
    # 26/01/15 may also start with its year, so two-digit years never settle the order by themselves.
    short_years = matching(text, r"^\d\d?[-/.] ?\d\d?[-/.] ?\d\d\b").any()
    if chosen is None and possible and not short_years and _same_order(*(readings[choice] for choice in possible)):
        chosen = possible[0]
    if chosen is None and possible:
        raise InputError(
            f"The dates in “{name}”, such as {spellings[int(either.argmax())]}, can be read in more than one way.",
            "Say whether the day or the month comes first, or write them as 2026-01-31.",
            setting=origin.role + "day_first",
        )
    if chosen not in possible:
        misfit = spellings[int((either & np.isnan(readings[chosen is not False])).argmax())]
        raise InputError(
            f"The dates in “{name}” do not all have the {_words(chosen is not False)}: {misfit} cannot.",
            "Check which comes first, or write them as 2026-01-31.",
            setting=origin.role + "day_first",
        )
    return readings[chosen is True], _words(chosen is True)


def _words(day_first: bool) -> str:
    return "day first" if day_first else "month first"


def _same_order(*readings: Floats) -> bool:
    places = [np.unique(seconds, return_inverse=True)[1] for seconds in readings]
    return all(np.array_equal(places[0], other) for other in places)


def _seconds(text: pa.ChunkedArray, form: str) -> Floats:
    """Since 1970, for the cells that have this form and name a real day. Others get NaN."""
    parts = pc.extract_regex(text, form)
    matched = flags(parts.is_valid())
    seconds = np.full(len(text), np.nan)
    if not matched.any():
        return seconds
    parts = parts.filter(matched)

    def part(name: str) -> pa.ChunkedArray:
        if f"<{name}>" in form:
            return pc.struct_field(parts, name)
        return pa.chunked_array([pa.repeat("1" if name in ("day", "month") else "", len(parts))])

    def number(name: str) -> Floats:
        values: Floats = pc.utf8_lpad(part(name), 1, "0").cast(pa.float64()).to_numpy()
        return values

    year = number("year")
    year = np.select([year < _CENTURY_ENDS, year < 100], [year + 2000, year + 1900], year)
    names, index = distinct(part("month"))
    month = np.array(list(map(_month, names.to_pylist())), dtype=np.int64)[index]
    start = (12 * (year - 1970) + month - 1).astype(np.int64).astype("datetime64[M]")
    date = start.astype("datetime64[D]") + (number("day") - 1).astype(np.int64)
    hour = np.where(flags(pc.equal(part("half"), "")), number("hour"), number("hour") % 12)
    hour += np.where(flags(pc.equal(part("half"), "p")), 12, 0)
    zone = (60 * number("zone") + number("zone_minute")) * np.where(flags(pc.equal(part("sign"), "-")), -1, 1)
    minutes = (24 * date.astype(np.int64) + hour) * 60 + number("minute") - zone
    real = (month >= 1) & (month <= 12) & (date.astype("datetime64[M]") == start) & (hour <= 24)
    seconds[matched] = np.where(real, 60 * minutes + number("second"), np.nan)
    return seconds


def _month(text: str) -> int:
    if text.isdigit():
        return int(text)
    return next((number for number, starts in enumerate(_MONTHS, start=1) if text.startswith(starts)), 0)
