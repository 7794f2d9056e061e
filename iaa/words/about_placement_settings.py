"""The question that a placement answers, in words."""

from iaa.errors import listing
from iaa.settings.declaration import Decision
from iaa.settings.design import DECLARED
from iaa.settings.placement import PlacementSettings, Weight
from iaa.words import about_settings, labels


def sources(settings: PlacementSettings) -> str:
    text = f"Scores come from {_scores(settings)}, and seats from {_seats(settings)}."
    if settings.question.lower_is_better:
        text += " Lower scores are better."
    if settings.question.minimum_score is not None:
        text += f" Every application needs a score of {labels.plain(settings.question.minimum_score)} or better."
    return text


def settings_in_words(settings: PlacementSettings) -> dict[str, str]:
    """Every setting, with nothing cut short."""
    words = about_settings.settings_in_words(settings.question, Decision.PLACEMENT)
    words["Placed by"] = "a rule" if settings.question.rule else settings.method
    if not settings.question.rule:
        exceptions = [f"{labels.plain(own.max_decrease)} in {own.program}" for own in settings.overrides]
        label = DECLARED["max_decrease"].label
        words[label] = "; ".join([f"{words[label]} in each program", *exceptions])
    if settings.admit_all_tied:
        words["Ties at a last seat"] = "everyone gets in"
    words["Scores and seats"] = sources(settings)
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
