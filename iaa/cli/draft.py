"""`iaa draft`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from iaa.analysis.drafting.draft import draft_rule
from iaa.analysis.drafting.trials import by_chance, read_year, result_on
from iaa.cli import console, writing
from iaa.cli.flags import paper_flags
from iaa.cli.flags.attribute_flags import shaped
from iaa.cli.flags.common import FILE, Flags, Sectioned, json_option, out_table, section
from iaa.cli.flags.reading_flags import reading_from, reading_options
from iaa.cli.flags.setting_flags import require_flags, setting_options, settings_from
from iaa.decide.design import Design
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.output.compare import draft_summary, rule_files
from iaa.reading.source import Source
from iaa.reading.spelling import loose_name_key
from iaa.settings.declaration import Decision
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute
from iaa.settings.rules import Kind
from iaa.words import about_drafts

_SHAPING = ("group", "cut", "quantiles", "bands", "not_stated")


@click.command(cls=Sectioned, epilog="Each reading flag has twins for the other files, such as --test-on-sheet.")
@click.argument("file", type=FILE)
@setting_options(Decision.DESIGNED_LIST, without=("lam",))
@section(
    "The draft",
    click.option(
        "--points-for",
        multiple=True,
        metavar="COL",
        help="A column that may carry points; repeat for more. [default: those of --by]",
    ),
    click.option("--test-on", type=FILE, multiple=True, metavar="FILE", help="Another year's applicants."),
    reading_options("test-on-"),
)
@out_table("--out", "The rule's table, for iaa design --rule.")
@out_table("--class-points", "The designed policy as a longer rule: each class's points.")
@out_table("--class-shares", "The same, as each class's share of the seats.")
@paper_flags.notice_option
@paper_flags.language_option
@paper_flags.cover_options
@json_option
def draft(file: Path, **flags: Any) -> None:
    """Draft a rule of a few points that comes close to the designed policy for the applicants in FILE.

    Give --score, --by, --rate or --seats, and --max-decrease. The gaps are judged on the classes of --by, whichever
    columns carry the points.
    """
    settings, points_for = _settings(flags)
    table = read_sources([Source.from_path(path) for path in (file, flags["join"]) if path], settings)
    design = Design.solve(read_applicants(table, settings), settings)
    console.tell([table], design.notes)
    drafted = draft_rule(design, points_for)
    console.note(*about_drafts.cautions(drafted))
    if flags["out"]:
        console.note(about_drafts.needs_its_groups(drafted))

    if flags["test_on"] and flags["join"]:
        console.note("--join is for FILE alone, so each file of --test-on must hold the joined columns itself.")
    years = []
    for path in flags["test_on"]:
        source = replace(Source.from_path(path), name=str(path))  # years are often folders with one file name
        year = read_year(design, source, reading_from(flags, settings.reading, "test_on_"))
        console.tell([year.applicants.table], year.notes)
        years.append(result_on(year, design, drafted.rule))
        console.note(*years[-1].notes)
    with console.progress("Drawing other pools") as progress:
        chance = by_chance(design, drafted.rule, progress)

    files: writing.Files = {
        "out": lambda name: rule_files.rule_file(drafted.rule, name, table),
        "class_points": partial(_by_class, design, Kind.POINTS),
        "class_shares": partial(_by_class, design, Kind.SEATS),
        "notice": lambda _: paper_flags.notice_file(settings.following(drafted.rule), flags),
    }
    writing.deliver(
        flags,
        files,
        lambda: draft_summary.as_text(drafted, chance, years),
        lambda: draft_summary.as_json(drafted, chance, years),
    )


def _by_class(design: Design, kind: Kind, name: str) -> bytes:
    console.note(*about_drafts.before_publishing(design, kind))
    return rule_files.rule_file(rule_files.policy_as_rule(design.policy, kind), name, design.applicants.table)


def _settings(flags: Flags) -> tuple[Settings, tuple[Attribute, ...]]:
    """The flags that group and cut serve the columns of --points-for too."""
    protected = flags["attributes"] or ()
    protected_keys = set(map(loose_name_key, protected))
    allowed = {loose_name_key(column): column for column in flags["points_for"]}
    others = [column for key, column in allowed.items() if key not in protected_keys]
    attributes = shaped(tuple(map(Attribute, [*protected, *others])), flags)

    unshaped = {**flags, **dict.fromkeys(("attributes", *_SHAPING), ())}
    settings = settings_from(unshaped, Settings(attributes=attributes[: len(protected)]))
    require_flags(settings, flags)
    return settings, tuple(one for one in attributes if loose_name_key(one.column) in allowed)
