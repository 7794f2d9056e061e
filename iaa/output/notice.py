"""One page that tells applicants how seats will be given. It is made from the settings alone, before anyone applies."""

import math
import re
from fractions import Fraction

from iaa.errors import require
from iaa.output import report_frame
from iaa.output.report_frame import NO_COVER, Cover
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.rules import Kind, Rule
from iaa.words.letters.group_names import Named, attribute_of, has_label, value_names
from iaa.words.letters.template import Template


def notice(settings: Settings, language: str = "en", cover: Cover = NO_COVER) -> bytes:
    """The sentences are in words/letters/wordings, and templates/notice.html says which of them apply."""
    words = Template.shipped("notice", language)
    either = set(map(loose_name_key, settings.either))
    parts = {}
    for part in settings.score:
        parts[part.column] = part.column if part.weight == 1 else f"{words.number(part.weight)} × {part.column}"
    named = set(map(loose_name_key, settings.rule.columns if settings.rule else ()))
    return report_frame.page(
        "notice.html",
        language=language,
        cover=cover,
        settings=settings,
        say=words.say,
        number=words.number,
        counted=words.counted,
        has_label=has_label,
        condition=lambda named: _condition(words, settings, named),
        added=[text for column, text in parts.items() if loose_name_key(column) not in either],
        best_of=[text for column, text in parts.items() if loose_name_key(column) in either],
        attributes=[one for one in settings.attributes if not settings.rule or loose_name_key(one.column) in named],
        example=_example(settings, settings.rule) if settings.rule else None,
    )


def _condition(words: Template, settings: Settings, named: Named) -> str:
    """Such as “income” is “low” or “medium”."""
    names = value_names(words, named, settings.attributes)
    attribute = attribute_of(named, settings.attributes)
    if attribute and attribute.quantiles and not attribute.band_names:
        require(
            not re.search(r"\d", "".join(names)),
            f"The bands of “{attribute.column}” take their edges from the applicants' own figures, and a notice holds "
            "none of those.",
            "Cut that column at thresholds, or name its bands.",
        )
    either = f" {words.say('or')} "
    quoted = [words.say("quoted", value=name) for name in names]
    return words.say("condition", column=named.column, values=either.join(quoted))


def _example(settings: Settings, rule: Rule) -> dict[str, Fraction | int]:
    """An invented score that suits the size of the points, and enough invented seats for the rows."""
    most_points = max((abs(row.amount) for row in rule.rows if row.kind is Kind.POINTS), default=0)
    score = Fraction(str(settings.minimum_score or f"{float(5 * most_points):.0e}"))
    rows = [row for row in rule.rows if row.kind is Kind.SEATS]
    counts = sum(row.amount for row in rows if not row.is_percent)
    share_left = 1 - sum(row.amount for row in rows if row.is_percent) / Fraction(100)
    fewest_seats = counts / share_left if share_left > 0 else counts
    return {"score": score, "seats": settings.seats or 10 ** math.ceil(math.log10(max(fewest_seats, 100)))}
