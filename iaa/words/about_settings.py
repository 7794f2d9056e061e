"""The question that was asked, in words. Each setting appears under the label that it declares."""

from collections.abc import Sequence

from iaa.errors import counted, listing
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import describe
from iaa.settings.declaration import Decision
from iaa.settings.design import DECLARED, ROW_NUMBERS, Settings
from iaa.settings.parts import Attribute, Minimum, Population, ScorePart, Selection, TieBreak
from iaa.settings.placement import PlacementSettings, Weight
from iaa.settings.reading import Join, Reading
from iaa.settings.rules import Rule, RuleRow
from iaa.words import labels
from iaa.words.about_fairness import MEASURES
from iaa.words.about_rules import row_in_words

_REPEATS = {"last": "the last row counts", "mean": "the scores are averaged", None: ""}


def settings_in_words(settings: Settings, decision: Decision | None = None) -> dict[str, str]:
    """Those that the decision takes account of, and that say something."""
    decision = decision or settings.decision
    own_words = _own_words(settings)
    words = {}
    for name, declared in DECLARED.items():
        text = own_words[name] if name in own_words else in_words(getattr(settings, name))
        if text and decision in declared.applies_to:
            words[declared.label] = text
    return words


def _own_words(settings: Settings) -> dict[str, str]:
    """For the settings whose value alone would not read well."""
    return {
        "score": _score(settings),
        "either": "" if settings.score else in_words(settings.either),  # said with the score
        "rate": f"{labels.significant(100 * settings.rate, 15)}% of ranked applicants" if settings.rate else "",
        "measure": MEASURES[settings.measure].title,
        "only": all_of(settings.only),
        "repeats": _REPEATS[settings.repeats],
        "count_not_stated": "yes" if settings.count_not_stated else "no",
        "tie_breaks": ", then ".join(map(in_words, settings.tie_breaks)),
        "id": "each row's position" if settings.id == ROW_NUMBERS else settings.id or "",
        "seed": str(settings.seed),  # as it is hashed, with no mark for thousands
    }


def in_words(value: object) -> str:
    """Any setting's value, or a part of one. Empty where there is nothing to say."""
    match value:
        case None | False:
            return ""
        case True:
            return "yes"
        case int() | float():
            return labels.plain(value)
        case tuple():
            return "; ".join(map(in_words, value))
        case ScorePart(column, weight):
            return column if weight == 1 else f"{labels.plain(weight)} × {column}"
        case TieBreak(column, lowest_first):
            return f"{'lowest' if lowest_first else 'highest'} {column}"
        case Selection(column, values):
            return f"{column} is {' or '.join(one or 'blank' for one in values)}"
        case Minimum(column, values, amount, is_percent):
            seats = f"{labels.plain(amount)}% of the seats" if is_percent else counted(int(amount), "seat")
            return f"at least {seats} where {in_words(Selection(column, values))}"
        case Join(column, reading):
            parts = [f"matched by its column {column}" if column else "matched by ID", in_words(reading)]
            return ", ".join(filter(None, parts))
        case Rule(rows):
            return "; ".join(_rule_row(row, value) for row in rows)
        case Attribute():
            return _attribute(value)
        case Population():
            return _population(value)
        case Reading():
            return _reading(value)
    return str(value)


def all_of(conditions: Sequence[Selection]) -> str:
    return ", and ".join(map(in_words, conditions))


def _score(settings: Settings) -> str:
    either = set(map(loose_name_key, settings.either))
    parts = [in_words(part) for part in settings.score if loose_name_key(part.column) not in either]
    if optional := [in_words(part) for part in settings.score if loose_name_key(part.column) in either]:
        parts.append(f"the best of {' and '.join(optional)}")
    return " + ".join(parts)


def _population(population: Population) -> str:
    people = counted(sum(count.population for count in population.counts), "person", "people")
    added = f", and added up over {', '.join(population.added_over)}" if population.added_over else ""
    return f"a population of {people}, counted by {', '.join(population.attributes)}{added}"


def _attribute(attribute: Attribute) -> str:
    parts = [f"{group.name} = {', '.join(group.values)}" for group in attribute.groups]
    if attribute.others:
        parts.append(f"{attribute.others} = the rest")
    if attribute.cuts:
        parts.append(f"cut at {', '.join(map(labels.plain, attribute.cuts))}")
    if attribute.quantiles:
        parts.append(f"{attribute.quantiles} quantiles")
    if attribute.band_names:
        parts.append(f"named {', '.join(attribute.band_names)}")
    if attribute.not_stated:
        parts.append(f"not stated = {', '.join(attribute.not_stated)}")
    return f"{attribute.column} ({' | '.join(parts)})" if parts else attribute.column


def _reading(reading: Reading) -> str:
    parts = [describe(reading)]
    if reading.day_first is not None:
        parts.append(f"dates with the {'day' if reading.day_first else 'month'} first")
    if reading.keep_totals:
        parts.append("keeping rows of totals")
    if reading.skip_hidden:
        parts.append("skipping hidden rows")
    for doing, rows in (("skipping", reading.skip_rows), ("keeping", reading.keep_rows)):
        if rows:
            parts.append(f"{doing} {listing(rows, limit=len(rows))}")
    return ", ".join(filter(None, parts))


def _rule_row(row: RuleRow, rule: Rule) -> str:
    text = f"“{row.label}”, {row_in_words(row)}"
    labels_by_number = {other.number: f"“{other.label}”" for other in rule.rows}
    takers = [labels_by_number[number] for number in row.unfilled_to]
    if row.leaves_empty:
        takers.append("nobody")
    return f"{text}, unfilled seats to {', then '.join(takers)}" if takers else text


def scores_and_seats(settings: PlacementSettings) -> str:
    text = f"Scores come from {_scores(settings)}, and seats from {_seats(settings)}."
    if settings.question.lower_is_better:
        text += " Lower scores are better."
    if settings.question.minimum_score is not None:
        text += f" Every application needs a score of {labels.plain(settings.question.minimum_score)} or better."
    return text


def placement_in_words(settings: PlacementSettings) -> dict[str, str]:
    """Every setting, with nothing cut short."""
    words = settings_in_words(settings.question, Decision.PLACEMENT)
    words["Placed by"] = "a rule" if settings.question.rule else settings.method
    if not settings.question.rule:
        exceptions = [f"{labels.plain(own.max_decrease)} in {own.program}" for own in settings.overrides]
        label = DECLARED["max_decrease"].label
        words[label] = "; ".join([f"{words[label]} in each program", *exceptions])
    if settings.admit_all_tied:
        words["Ties at a last seat"] = "everyone gets in"
    words["Scores and seats"] = scores_and_seats(settings)
    named = [f"{name.replace('_', ' ')}: {_columns(value)}" for name, value in vars(settings.columns).items() if value]
    words["Columns"] = "; ".join(named)
    return words


def _columns(value: str | tuple[str | Weight, ...]) -> str:
    if isinstance(value, str):
        return f"“{value}”"
    return ", ".join(f"“{one.column}” for “{one.test}”" if isinstance(one, Weight) else f"“{one}”" for one in value)


def _scores(settings: PlacementSettings) -> str:
    columns = settings.columns
    if columns.weights:
        return f"each program's weights of {', '.join(columns.of_scores)}"
    if columns.of_scores:
        return f"the applications' {listing([f'“{name}”' for name in columns.of_scores], '', limit=3)}"
    return f"the applicants' “{' + '.join(part.column for part in settings.question.score)}”"


def _seats(settings: PlacementSettings) -> str:
    rate = settings.question.rate
    if rate:
        return f"the rate of {labels.percent(rate)}"
    return f"“{settings.columns.seats}”" if settings.columns.seats else "the sum of the rule's rows"
