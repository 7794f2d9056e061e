"""`iaa programs`."""

import json
import math
from dataclasses import fields
from typing import Any

import click

from iaa.cli import console
from iaa.cli.flags import FILE
from iaa.cli.question_flags import question_options, settings_from
from iaa.cli.reading_flags import reading_from, reading_options
from iaa.decide.placement import Joint, Plan, build_tracks
from iaa.errors import InputError
from iaa.intake.market import read_admissions
from iaa.intake.program_columns import NONE
from iaa.output import placement_tables as results
from iaa.output import sheets
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.spelling import value_key
from iaa.settings.programs import ProgramColumns
from iaa.words import about_placement

_FILES = {"applicants": "", "applications": "applications_", "programs": "programs_"}  # their flags' prefixes


@click.command(epilog="Each reading flag has twins for the other files, such as --programs-sheet.")
@click.option("--applicants", type=FILE, required=True, help="IDs and protected attributes.")
@click.option("--applications", type=FILE, help="Choices: long (id, rank, program) or wide (choice 1, …).")
@click.option("--programs", type=FILE, help="Seats, and any weights. Without it, give --rate.")
@question_options
@reading_options("applications-")
@reading_options("programs-")
@click.option("--override", multiple=True, metavar="PROGRAM=D", help="One program's own acceptable decrease.")
@click.option("--admit-all-tied", is_flag=True, help="Everyone tied at a program's last seat gets in.")
@click.option("--placed-in", metavar="COL", help="Take the pools from this real placement.")
@click.option("--application-id", metavar="COL", help="[default: id]")
@click.option("--application-rank", metavar="COL", help="[default: rank]")
@click.option("--application-program", metavar="COL", help="[default: program]")
@click.option("--application-score", metavar="COL", help="[default: score]")
@click.option("--choice", "choices", multiple=True, metavar="COL", help="A wide file's columns, in order.")
@click.option("--program-code", "program", metavar="COL", help="[default: program]")
@click.option("--program-name", metavar="COL", help="[default: name]")
@click.option("--program-seats", "seats", metavar="COL", help="[default: seats]")
@click.option("--program-minimum", "minimum_score", metavar="COL", help="[default: minimum_score]")
@click.option("--weight", "weights", multiple=True, metavar="COL", help="A test that the programs weigh.")
@click.option("--either", multiple=True, metavar="COL", help="Past 100%, only the best of these tests counts.")
@click.option("--placements", type=FILE, metavar="OUT", help="Write everyone's program, before and after.")
@click.option("--admitted", type=FILE, metavar="OUT", help="Write each program's admitted list.")
@click.option("--points", type=FILE, metavar="OUT", help="Write the points for each class in each program.")
def programs(**flags: Any) -> None:
    """Design a policy for each program, and place everyone once."""
    outputs = {name: flags[name] for name in ("placements", "admitted", "points") if flags[name]}
    console.check_outputs(outputs.values(), [flags[name] for name in _FILES])
    for path in outputs.values():
        sheets.check_format(path.name)
    if flags["rate"] and not (flags["programs"] or flags["seats"]):
        flags["seats"] = NONE  # the rate was asked for, even if the file has a column of seats
    columns = ProgramColumns(**{field.name: flags.pop(field.name) for field in fields(ProgramColumns)})
    settings = settings_from(flags | {"score": flags["score"] or ("score",)})
    if settings.max_decrease is None:
        raise InputError("The acceptable decrease is not given.", "Add --max-decrease.")

    tables = {}
    for name, prefix in _FILES.items():
        if flags[name]:
            tables[name] = read_table(Source.from_path(flags[name]), reading_from(flags, prefix=prefix), prefix)
    admissions = read_admissions(
        tables["applicants"], tables.get("applications"), tables.get("programs"), settings, columns
    )
    console.tell(tables.values(), [about_placement.sources_in_words(admissions, settings), *admissions.notes])
    overrides = dict(_override(text, admissions.market.codes) for text in flags["override"])
    tracks = build_tracks(admissions.market, flags["admit_all_tied"], settings.min_class_size)
    plan = Plan.within(tracks, settings.max_decrease, overrides)
    joint = Joint.run(plan)

    console.tell([], [about_placement.row_order_warning(admissions, joint)])
    dialect, files = sheets.Dialect.of(admissions.applicants), {}
    for name, path in outputs.items():
        files[path] = sheets.to_file(results.LISTS[name](admissions, joint), path.name, dialect, ("id",))
    console.write(files)
    if flags["as_json"]:
        console.say(json.dumps(results.as_json(joint), indent=2))
    else:
        sentences = [
            about_placement.separate_in_words(plan),
            about_placement.admitted_twice_in_words(plan),
            about_placement.joint_in_words(joint),
            about_placement.lottery_in_words(joint),
        ]
        console.say("\n".join([*sentences, "", results.moves_table(joint).to_string(index=False)]))


def _override(text: str, codes: list[str]) -> tuple[int, float]:
    code, _, number = text.rpartition("=")
    try:
        if 0 <= float(number) < math.inf:
            return list(map(value_key, codes)).index(value_key(code)), float(number)
    except ValueError:
        pass
    raise InputError(f"--override {text} cannot be used.", f"Give a known program and a decrease, like {codes[0]}=2.")
