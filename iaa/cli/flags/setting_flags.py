"""The flags of the declared settings, and how they become `Settings`. A simple setting needs nothing here."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any, get_args, get_origin, get_type_hints

import click

from iaa.cli.flags.attribute_flags import attribute_options, shaped
from iaa.cli.flags.common import FILE, Decorator, Flags, only_with, section, selections, together
from iaa.cli.flags.reading_flags import reading_from, reading_options, side_table
from iaa.errors import InputError, require
from iaa.intake.population import read_population
from iaa.intake.rules.read import read_rule
from iaa.settings.declaration import Decision, Topic
from iaa.settings.design import DECLARED, DEFAULTS, Settings
from iaa.settings.parts import Attribute, Minimum, ScorePart, TieBreak
from iaa.settings.reading import Join
from iaa.settings.typed import typed_minimum, typed_number

_TYPES = get_type_hints(Settings)
_FROM_A_FILE = ("rule", "population", "join")
_ALTERNATIVES = (("rate", "seats"), ("max_decrease", "lam", "rule"))


def setting_options(decisions: Decision, without: Collection[str] = ()) -> Decorator:
    """The flags of every setting that one of these decisions uses. Each is stored under its setting's name."""
    options = []
    for name, declared in DECLARED.items():
        if declared.applies_to & decisions and name not in without:
            if declared.flag:
                options.append(section(declared.topic, _option(name, declared.flag)))
            if name in _COMPANIONS:
                options.append(_COMPANIONS[name])
    return together(*options)


def _option(name: str, flag: str) -> Decorator:
    declared = DECLARED[name]
    default = getattr(DEFAULTS, name)
    types = get_args(_TYPES[name]) or (_TYPES[name],)
    kind: Flags = {"multiple": get_origin(_TYPES[name]) is tuple, "metavar": declared.metavar}
    if declared.metavar:
        kind["nargs"] = len(declared.metavar.split())
    if name in _FROM_A_FILE:
        kind["type"] = FILE
    elif declared.choices:
        kind["type"] = click.Choice(declared.choices)
    elif bool in types:
        kind["is_flag"] = True
    elif float in types:
        kind |= {"metavar": "NUMBER", "callback": _number}
    elif int in types:
        kind |= {"metavar": "N", "type": int}
    has_default = default not in (None, ()) and bool not in types
    text = f"{declared.help} [default: {default}]" if has_default else declared.help
    # click is given no default, so that a flag which is left out does not override saved settings.
    return click.option(flag, name, default=None, help=text, **kind)


def _number(ctx: click.Context, option: click.Parameter, text: str | None) -> float | None:
    try:
        return None if text is None else typed_number(text)
    except InputError as error:
        raise click.BadParameter(str(error)) from None


# The flags that say more about a setting.
_COMPANIONS = {
    "attributes": section(Topic.CLASSES, attribute_options),
    "rule": reading_options("rule-"),
    "population": reading_options("population-"),
    "reading": section(Topic.READING, reading_options()),
    "join": section(
        Topic.READING,
        only_with("--join", click.option("--join-id", metavar="COL", help="Its ID column, if the name differs.")),
        reading_options("join-"),
    ),
}


def settings_from(flags: Flags, saved: Settings = DEFAULTS, for_programs: bool = False) -> Settings:
    """The flags that were given, over any saved settings. Reads the files of --rule and --population."""
    given = {name: flags[name] for name in DECLARED if flags.get(name) not in (None, ())}
    changes: Flags = {name: _PARSERS[name](value) if name in _PARSERS else value for name, value in given.items()}
    changes["reading"] = reading_from(flags, saved.reading)
    if "join" in given:
        join = saved.join or Join()
        changes["join"] = Join(flags["join_id"] or join.id, reading_from(flags, join.reading, "join_"))
    if "rule" in given:
        changes["rule"] = read_rule(side_table(flags, "rule"), for_programs)
    changes["attributes"] = shaped(changes.get("attributes", saved.attributes), flags)
    if "population" in given:
        columns = [attribute.column for attribute in changes["attributes"]]
        if not columns and (rule := changes.get("rule")):
            columns = rule.columns
        changes["population"] = read_population(side_table(flags, "population"), columns)

    for alternatives in _ALTERNATIVES:
        if changes.keys() & alternatives:
            changes = dict.fromkeys(alternatives) | changes
    if "rule" in given:
        changes.setdefault("at_least", ())
    if "score" in changes:
        changes.setdefault("either", ())
    return replace(saved, **changes)


def require_flags(settings: Settings, flags: Flags) -> None:
    """Name at once all that the question of one list lacks, by those flags that the command has."""
    needs = [("score",), *_ALTERNATIVES] if settings.rule else [("score",), ("attributes",), *_ALTERNATIVES]
    missing = []
    for names in needs:
        if all(getattr(settings, name) in (None, ()) for name in names):
            missing.append(" or ".join(str(DECLARED[name].flag) for name in names if name in flags))
    require(not missing, "The question is not complete.", f"Add {'; '.join(missing)}.")


def _score_part(text: str) -> ScorePart:
    column, _, weight = text.rpartition("=")
    try:
        float(weight.replace(",", "."))
    except ValueError:  # there is no weight, though the name may hold an equals sign
        return ScorePart(text)
    return ScorePart(column, typed_number(weight)) if column else ScorePart(text)


def _minimum(amount: str, text: str) -> Minimum:
    column, sign, values = text.partition("=")
    if not (column and sign):
        raise InputError(f"--at-least {amount} {text} cannot be read.", "Write it like --at-least 40% sex=female.")
    return typed_minimum(amount, column, values)


def _tie_break(text: str) -> TieBreak:
    return TieBreak(re.sub(r"=(lowest|highest)$", "", text), text.endswith("=lowest"))


_PARSERS: dict[str, Callable[[Any], object]] = {
    "score": lambda texts: tuple(map(_score_part, texts)),
    "attributes": lambda columns: tuple(map(Attribute, columns)),
    "tie_breaks": lambda texts: tuple(map(_tie_break, texts)),
    "at_least": lambda pairs: tuple(_minimum(*pair) for pair in pairs),
    "only": lambda texts: selections("only", texts),
    "protect": lambda texts: selections("protect", texts),
}
