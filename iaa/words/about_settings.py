"""The question that was asked, in words."""

from iaa.errors import counted
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute, Population, ScorePart, Selection
from iaa.words import labels
from iaa.words.about_measures import MEASURES


def settings_in_words(settings: Settings) -> dict[str, str]:
    ties = [f"{'lowest' if tie.lowest_first else 'highest'} {tie.column}" for tie in settings.tie_breaks]
    words = {
        "Score": _score(settings),
        "Eligible": ", and ".join(map(_selection, settings.only)),
        "Protected attributes": "; ".join(map(_attribute, settings.attributes)),
        "Seats": _seats(settings),
        "Fairness": MEASURES[settings.measure].title,
        "Never lose seats": "; ".join(map(_selection, settings.protect)),
        "Rates are out of": _population(settings.population),
        "Acceptable decrease": _number(settings.max_decrease),
        "λ asked for": _number(settings.lam),
        "Minimum score": _number(settings.minimum_score),
        "Codes for no score": ", ".join(settings.no_score),
        "Minimum class size": str(settings.min_class_size),
        "Not stated": "a value like any other" if settings.count_not_stated else "decided by score alone",
        "Ties": ", then ".join([*ties, f"lottery with seed {settings.seed}"]),
    }
    return {name: value for name, value in words.items() if value}


def _number(value: float | None) -> str:
    return "" if value is None else labels.plain(value)


def _seats(settings: Settings) -> str:
    if settings.rate:
        return f"{labels.significant(100 * settings.rate, 10)}% of ranked applicants"
    return f"{settings.seats:,}" if settings.seats else ""


def _score(settings: Settings) -> str:
    either = set(map(loose_name_key, settings.either))
    parts = [_term(term) for term in settings.score if loose_name_key(term.column) not in either]
    if optional := [_term(term) for term in settings.score if loose_name_key(term.column) in either]:
        parts.append(f"the best of {' and '.join(optional)}")
    return " + ".join(parts) + (", lower is better" if settings.lower_is_better else "")


def _term(term: ScorePart) -> str:
    return term.column if term.weight == 1 else f"{labels.plain(term.weight)} × {term.column}"


def _selection(selection: Selection) -> str:
    return f"{selection.column} is {' or '.join(value or 'blank' for value in selection.values)}"


def _population(population: Population | None) -> str:
    if population is None:
        return ""
    people = counted(sum(count.population for count in population.counts), "person", "people")
    return f"a population of {people}, counted by {', '.join(population.attributes)}"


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
