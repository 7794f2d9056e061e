"""The question that was asked, in words."""

from iaa.settings.design import Attribute, Settings
from iaa.words import labels


def settings_in_words(settings: Settings) -> dict[str, str]:
    terms = [t.column if t.weight == 1 else f"{labels.plain(t.weight)} × {t.column}" for t in settings.score]
    ties = [f"{'lowest' if t.lowest_first else 'highest'} {t.column}" for t in settings.tie_breaks]
    rate = f"{labels.significant(100 * settings.rate, 10)}% of ranked applicants" if settings.rate else None
    words = {
        "Score": " + ".join(terms) + (", lower is better" if settings.lower_is_better else ""),
        "Protected attributes": "; ".join(map(_attribute_in_words, settings.attributes)),
        "Seats": rate or f"{settings.seats:,}",
        "Acceptable decrease": None if settings.max_decrease is None else labels.plain(settings.max_decrease),
        "λ asked for": None if settings.lam is None else labels.plain(settings.lam),
        "Minimum score": None if settings.minimum_score is None else labels.plain(settings.minimum_score),
        "Codes for no score": ", ".join(settings.no_score),
        "Minimum class size": str(settings.min_class_size),
        "Not stated": "a value like any other" if settings.count_not_stated else "decided by score alone",
        "Ties": ", then ".join([*ties, f"lottery with seed {settings.seed}"]),
    }
    return {name: value for name, value in words.items() if value}


def _attribute_in_words(attribute: Attribute) -> str:
    parts = [f"{group.name} = {', '.join(group.values)}" for group in attribute.groups]
    parts += [f"{attribute.others} = the rest"] * bool(attribute.others)
    parts += [f"cut at {', '.join(map(labels.plain, attribute.cuts))}"] * bool(attribute.cuts)
    parts += [f"{attribute.quantiles} quantiles"] * bool(attribute.quantiles)
    parts += [f"not stated = {', '.join(attribute.not_stated)}"] * bool(attribute.not_stated)
    return f"{attribute.column} ({' | '.join(parts)})" if parts else attribute.column
