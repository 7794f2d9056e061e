"""The flags that group, cut and name an attribute's values."""

import csv
import re
from dataclasses import replace
from typing import Any

import click

from iaa.cli import console
from iaa.cli.flags.common import Flags, together
from iaa.errors import InputError
from iaa.reading.spelling import loose_name_key
from iaa.settings.parts import Attribute, Group
from iaa.settings.typed import typed_number

attribute_options = together(
    click.option(
        "--group",
        multiple=True,
        metavar="COL:NAME=A,B",
        help='Group values; NAME=* takes the rest. Put a value with a comma in "quotes".',
    ),
    click.option("--cut", multiple=True, metavar="COL=X,Y", help="Cut a numeric attribute at thresholds."),
    click.option("--quantiles", multiple=True, metavar="COL=N", help="Cut a numeric attribute into N equal parts."),
    click.option("--bands", multiple=True, metavar="COL=A,B", help="Name the bands of a cut, lowest first."),
    click.option("--not-stated", multiple=True, metavar="[COL=]CODE", help="A code that means not stated."),
)


def shaped(attributes: tuple[Attribute, ...], flags: Flags) -> tuple[Attribute, ...]:
    changes: list[Flags] = [{} for _ in attributes]
    keys = [loose_name_key(attribute.column) for attribute in attributes]

    def parse(flag: str, text: str, pattern: str, example: str) -> tuple[Any, ...]:
        """The changes of the attribute that a flag names, and then the flag's other parts."""
        if not (parts := re.fullmatch(pattern, text)):
            raise InputError(f"--{flag} {text} cannot be read.", f"Write it like --{flag} {example}.")
        if loose_name_key(parts[1]) not in keys:
            raise InputError(f"--{flag} names “{parts[1]}”, which is not a protected attribute.", "Add it with --by.")
        return changes[keys.index(loose_name_key(parts[1]))], *parts.groups()[1:]

    def set_last(flag: str, change: Flags, field: str, value: object) -> None:
        if change.get(field, value) != value:
            console.note(f"--{flag} is given twice for one attribute, and only the last counts.")
        change[field] = value

    for text in flags["group"]:
        change, name, values = parse("group", text, r"(.+?):(.+?)=(.+)", "income:high=4,5,6")
        if values == "*":
            set_last("group with *", change, "others", name)
        else:
            change["groups"] = (*change.get("groups", ()), Group(name, _listed(values)))
    for text in flags["cut"]:
        change, cuts = parse("cut", text, r"(.+)=(.+)", "age=20,25")
        set_last("cut", change, "cuts", _thresholds(cuts))
    for text in flags["quantiles"]:
        change, parts = parse("quantiles", text, r"(.+)=0*(\d{1,9})", "income=4")
        set_last("quantiles", change, "quantiles", int(parts))
    for text in flags["bands"]:
        change, names = parse("bands", text, r"(.+?)=(.+)", "age=younger,older")
        set_last("bands", change, "band_names", _listed(names))
    for text in flags["not_stated"]:
        targets = [(change, text) for change in changes]
        if "=" in text:
            # The equals sign of a name or of a code is not the one between them.
            in_the_name = loose_name_key(text.rpartition("=")[0]) in keys
            targets = [parse("not-stated", text, r"(.+)=(.+)" if in_the_name else r"(.+?)=(.+)", "income=99")]
        for change, code in targets:
            change["not_stated"] = (*change.get("not_stated", ()), code)
    return tuple(replace(attribute, **change) for attribute, change in zip(attributes, changes, strict=True))


def _thresholds(text: str) -> tuple[float, ...]:
    """A comma separates them, unless semicolons do."""
    if ";" in text:
        return tuple(typed_number(part) for part in text.split(";") if part.strip())
    fix = "Write 20,25 for two thresholds, 20000 with no comma, and decimals as 2.5,3.5 or 2,5;3,5."
    if not re.fullmatch(r"(?!.*,0\d)(-?\d*\.?\d+, ?)*-?\d*\.?\d+", text):
        raise InputError(f"The thresholds {text} cannot be read.", fix)
    parts = text.split(",")
    cuts = tuple(map(float, parts))
    # 20,25 is surely two thresholds. 2,5 may be meant as 2.5, and 20,500 as 20500.
    digits = {len(part) for part in parts}
    is_surely_a_list = len(digits) == 1 and digits != {1} and list(cuts) == sorted(cuts)
    if re.fullmatch(r"-?\d+(,-?\d+)+", text) and not is_surely_a_list:
        console.note(f"--cut reads {text} as the thresholds {' and '.join(parts)}. {fix}")
    return cuts


def _listed(text: str) -> tuple[str, ...]:
    """Separated by commas, and quoted as in a CSV file."""
    try:
        return tuple(next(csv.reader([text], skipinitialspace=True, strict=True)))
    except csv.Error:  # a stray quotation mark belongs to its value
        return tuple(text.split(","))
