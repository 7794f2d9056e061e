"""The flags that group, cut and name an attribute's values."""

import csv
import re
from dataclasses import replace
from typing import Any

import click

from iaa.cli.flags.common import Flags, together
from iaa.errors import InputError
from iaa.reading.spelling import loose_name_key
from iaa.settings.parts import Attribute, Group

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

    def set_once(flag: str, change: Flags, field: str, value: object) -> None:
        if change.setdefault(field, value) != value:
            raise InputError(f"--{flag} is given twice for one attribute.", "Give it once.")

    for text in flags["group"]:
        change, name, values = parse("group", text, r"(.+?):(.+?)=(.+)", "income:high=4,5,6")
        if values == "*":
            set_once("group with *", change, "others", name)
        else:
            change["groups"] = (*change.get("groups", ()), Group(name, _listed(values)))
    for text in flags["cut"]:
        change, cuts = parse("cut", text, r"(.+)=(?!.*,0\d)((?:-?\d*\.?\d+, ?)*-?\d*\.?\d+)", "age=20,25")
        set_once("cut", change, "cuts", tuple(map(float, cuts.split(","))))
    for text in flags["quantiles"]:
        change, parts = parse("quantiles", text, r"(.+)=(\d{1,9})", "income=4")
        set_once("quantiles", change, "quantiles", int(parts))
    for text in flags["bands"]:
        change, names = parse("bands", text, r"(.+?)=(.+)", "age=younger,older")
        set_once("bands", change, "band_names", _listed(names))
    for text in flags["not_stated"]:
        targets = [(change, text) for change in changes]
        if "=" in text:
            targets = [parse("not-stated", text, r"(.+?)=(.+)", "income=99")]
        for change, code in targets:
            change["not_stated"] = (*change.get("not_stated", ()), code)
    return tuple(replace(attribute, **change) for attribute, change in zip(attributes, changes, strict=True))


def _listed(text: str) -> tuple[str, ...]:
    """Separated by commas, and quoted as in a CSV file."""
    try:
        return tuple(next(csv.reader([text], skipinitialspace=True, strict=True)))
    except csv.Error:  # a stray quotation mark belongs to its value
        return tuple(text.split(","))
