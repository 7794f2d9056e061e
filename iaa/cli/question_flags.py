"""The flags that `design` and `programs` share, and how they become settings."""

import re
from dataclasses import fields, replace
from typing import Any

import click

from iaa.cli.flags import Flags, together
from iaa.cli.reading_flags import reading_from, reading_options
from iaa.errors import InputError
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Attribute, Group, Settings, Term, TieBreak

question_options = together(
    click.option("--score", multiple=True, metavar="COL[=WEIGHT]", help="The score; repeat for a weighted sum."),
    click.option("--by", multiple=True, metavar="COL", help="A protected attribute; repeat for more."),
    click.option("--rate", type=float, help="The share to admit, such as 0.15."),
    click.option("--max-decrease", type=float, help="The acceptable decrease in mean score, in points."),
    click.option("--id", metavar="COL", help="The ID column. [default: id, else row numbers]"),
    click.option("--seed", type=int, help="The lottery's seed. [default: 0]"),
    click.option("--min-class-size", type=int, help="Smaller classes go by score alone. [default: 3]"),
    click.option("--count-not-stated", is_flag=True, default=None, help="Count “Not stated” as a value."),
    click.option("--lower-is-better", is_flag=True, default=None, help="For scores that are ranks."),
    click.option("--tie-break", multiple=True, metavar="COL[=lowest]", help="Orders equal scores, highest first."),
    click.option("--no-score", multiple=True, metavar="CODE", help="A code that means no score."),
    click.option("--not-stated", multiple=True, metavar="[COL=]CODE", help="A code that means not stated."),
    click.option("--group", multiple=True, metavar="COL:NAME=A,B", help="Group values; NAME=* takes the rest."),
    click.option("--cut", multiple=True, metavar="COL=X,Y", help="Cut a numeric attribute at thresholds."),
    click.option("--quantiles", multiple=True, metavar="COL=N", help="Cut a numeric attribute into N equal parts."),
    click.option("--json", "as_json", is_flag=True, help="Print one JSON object."),
    reading_options(),
)


def settings_from(flags: Flags, saved: Settings | None = None) -> Settings:
    """The flags that were given, over the saved settings if there are any."""
    given = {field.name: flags.get(field.name) for field in fields(Settings)}
    attributes = tuple(map(Attribute, flags["by"])) or (saved.attributes if saved else ())
    given |= {
        "score": tuple(map(_term, flags["score"])),
        "attributes": _shaped(attributes, flags),
        "tie_breaks": tuple(map(_tie_break, flags["tie_break"])),
        "reading": reading_from(flags, saved.reading if saved else None),
    }
    changes: Flags = {name: value for name, value in given.items() if value is not None and value != ()}
    if saved is None:
        return Settings(changes.pop("score", ()), changes.pop("attributes", ()), **changes)
    for pair in (("rate", "seats"), ("max_decrease", "lam")):
        if changes.keys() & pair:
            changes = dict.fromkeys(pair) | changes
    return replace(saved, **changes)


def _term(text: str) -> Term:
    column, _, weight = text.rpartition("=")
    try:
        return Term(column, float(weight)) if column else Term(text)
    except InputError:
        raise
    except ValueError:  # the name itself holds an equals sign
        return Term(text)


def _tie_break(text: str) -> TieBreak:
    return TieBreak(re.sub(r"=(lowest|highest)$", "", text), text.endswith("=lowest"))


def _shaped(attributes: tuple[Attribute, ...], flags: Flags) -> tuple[Attribute, ...]:
    changes: list[Flags] = [{} for _ in attributes]
    keys = [loose_name_key(attribute.column) for attribute in attributes]

    def parse(flag: str, text: str, pattern: str, example: str) -> tuple[Any, ...]:
        """The changes of the attribute that a flag names, and then the flag's other parts."""
        if not (parts := re.fullmatch(pattern, text)):
            raise InputError(f"--{flag} {text} cannot be read.", f"Write it like --{flag} {example}.")
        if loose_name_key(parts[1]) not in keys:
            raise InputError(f"--{flag} names “{parts[1]}”, which is not a protected attribute.", "Add it with --by.")
        return changes[keys.index(loose_name_key(parts[1]))], *parts.groups()[1:]

    for text in flags["group"]:
        change, name, values = parse("group", text, r"(.+?):(.+?)=(.+)", "income:high=4,5,6")
        if values == "*":
            change["others"] = name
        else:
            change["groups"] = (*change.get("groups", ()), Group(name, tuple(values.split(","))))
    for text in flags["cut"]:
        change, cuts = parse("cut", text, r"(.+)=(?!.*,0\d)((?:-?\d*\.?\d+, ?)*-?\d*\.?\d+)", "age=20,25")
        change["cuts"] = tuple(map(float, cuts.split(",")))
    for text in flags["quantiles"]:
        change, parts = parse("quantiles", text, r"(.+)=(\d+)", "income=4")
        change["quantiles"] = int(parts)
    for text in flags["not_stated"]:
        targets = [(change, text) for change in changes]
        for change, code in [parse("not-stated", text, r"(.+)=(.+)", "income=99")] if "=" in text else targets:
            change["not_stated"] = (*change.get("not_stated", ()), code)
    return tuple(replace(attribute, **change) for attribute, change in zip(attributes, changes, strict=True))
