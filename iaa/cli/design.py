"""`iaa design`."""

from functools import partial
from pathlib import Path
from typing import Any

import click

from iaa.cli import console, writing
from iaa.cli.flags import paper_flags
from iaa.cli.flags.common import FILE, Flags, Sectioned, json_option, out_file, out_table, outputs_asked_for, section
from iaa.cli.flags.setting_flags import require_flags, setting_options, settings_from
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.decide.rules.choice import check_fits
from iaa.errors import counted, listing, require
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.intake.rules.classes import classes_of_rule
from iaa.output.design import lists, public_list, report, summary
from iaa.reading.read import NoRows
from iaa.reading.source import Source
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table
from iaa.record import list_record
from iaa.record.bundle import read_with_files
from iaa.settings.declaration import Decision, Topic
from iaa.settings.design import DECLARED, Settings
from iaa.settings.parts import Attribute
from iaa.words import about_policy


@click.command(cls=Sectioned, epilog="Each reading flag has twins for the other files, such as --join-sheet.")
@click.argument("file", type=FILE, required=False)
@setting_options(Decision.ONE_LIST)
@section(
    Topic.QUESTION,
    click.option("--settings", type=FILE, metavar="RECORD", help="Saved settings; other flags override them."),
)
@out_table("--admitted", "The admitted: .csv, .tsv, .xlsx or .parquet.")
@out_table("--decisions", "Every row's decision.")
@out_table("--changes", "Just those who gain or lose a seat, against score alone.")
@out_table("--cutoffs", "The seats and the cut-off of each class, or of each row of a rule, to publish.")
@out_table("--frontier", "Every step's λ, decrease and gap.")
@out_file("--record", "The policy record (JSON).")
@out_file("--report", "The proposal for a board (HTML).")
@paper_flags.notice_option
@paper_flags.public_options
@paper_flags.letter_options
@paper_flags.hide_under_option
@paper_flags.cover_options
@json_option
def design(file: Path | None, **flags: Any) -> None:
    """Choose who gets a seat among the applicants in FILE, by a designed policy or by a rule.

    Give --score, --by, --rate or --seats, and one of --max-decrease, --lambda and --rule. With a rule, --by may be
    left out. Before anyone has applied, leave out FILE and ask for --notice.
    """
    settings, table = _read(file, flags)
    if table is None:
        _announce(settings, flags)
        return
    if settings.rule:
        settings = classes_of_rule(settings, settings.rule, table)
    result = Design.solve(read_applicants(table, settings), settings)
    console.tell([table], [*result.notes, about_policy.row_order_warning(result)])

    files: writing.Files = {
        **{which: partial(_list_file, result, which) for which in ("admitted", "decisions", "changes")},
        "frontier": partial(lists.frontier_file, result),
        "cutoffs": partial(public_list.cutoffs_file, result, hide_under=paper_flags.hide_under(flags)),
        "record": lambda _: list_record.Record.of(result).to_bytes(),
        "report": lambda _: report.report(result, paper_flags.hide_under(flags), paper_flags.cover(flags)),
        "notice": lambda _: paper_flags.notice_file(result.settings, flags),
        "public": partial(paper_flags.public_file, Offers.first(result), flags),
        **paper_flags.letter_files(Offers.first(result), flags),
    }
    writing.deliver(flags, files, lambda: summary.as_text(result), lambda: summary.as_json(result))


def _read(file: Path | None, flags: Flags) -> tuple[Settings, Table | None]:
    """There is no table where nobody has applied yet, and only the notice is asked for."""
    only_notice = flags["notice"] and outputs_asked_for() == [flags["notice"]] and not flags["as_json"]
    require(file or only_notice, "The applicants' FILE is missing.", "Add it. Only --notice can be written without it.")
    sources = [Source.from_path(path) for path in (file, flags["join"]) if file and path]
    settings = _settings(flags, sources)
    require_flags(settings, flags)
    try:
        return settings, read_sources(sources, settings) if file else None
    except NoRows:
        if not only_notice:
            raise
        return settings, None


def _announce(settings: Settings, flags: Flags) -> None:
    """The notice alone, checked as far as it can be without applicants."""
    if settings.rule and settings.seats:
        check_fits(settings.rule, settings.seats)
    protected = {loose_name_key(attribute.column) for attribute in settings.attributes}
    for column in (named.column for named in settings.at_least + settings.protect):
        require(loose_name_key(column) in protected, f"“{column}” is not a protected attribute.", "Add it with --by.")
    writing.write({flags["notice"]: paper_flags.notice_file(settings, flags)})
    console.say("The notice is written. With no applicants, the columns and values that it names could not be checked.")


def _list_file(result: Design, which: str, name: str) -> bytes:
    with console.progress("Writing the list") as progress:
        return lists.list_file(result, which, name, progress)


def _settings(flags: Flags, sources: list[Source]) -> Settings:
    """The flags, over the settings of a record if --settings names one."""
    settings = _over_record(flags, sources) if flags["settings"] else settings_from(flags)
    for name in settings.unused_by(settings.decision):
        console.note(f"“{DECLARED[name].label}” ({DECLARED[name].flag}) does not apply to this decision.")
    return settings.used_by(settings.decision)


def _over_record(flags: Flags, sources: list[Source]) -> Settings:
    loaded = list_record.load(read_with_files(flags["settings"])[0])
    saved, carried_over = loaded.settings_for([source.digest for source in sources])
    if not sources and loaded.settings.lam is None:  # a notice states the record's policy as it is
        carried_over = None
    settings = settings_from(flags, saved)
    inherits_lambda = settings.lam is not None and flags["lam"] is None
    if inherits_lambda and (settings.measure, settings.population) != (saved.measure, saved.population):
        settings, carried_over = loaded.carry_decrease(settings, "The record's λ is for another measure or population.")
    console.note(carried_over, *_left_behind(saved, settings))
    if loaded.rounds:
        console.note(
            f"The record holds {counted(len(loaded.rounds), 'round')} of later offers, which --settings ignores: "
            "those who withdrew count as applicants here. For the list as it stands, use `iaa offers --public`."
        )
    return settings


def _left_behind(saved: Settings, settings: Settings) -> list[str]:
    told = []
    if saved.either and not settings.either:
        told.append(
            f"--score replaces the record's score, in which only the best of {listing(saved.either, '')} counts."
        )
    if saved.rule and not settings.rule:
        told.append("The record's rule is not used, as a decrease or λ asks for a designed list.")
    if saved.at_least and settings.rule:
        told.append("The record's minimums do not bind a rule. Write each as a row, with seats like “at least 40%”.")
    plain = {loose_name_key(own.column) for own in settings.attributes if own == Attribute(own.column)}
    for attribute in saved.attributes:
        if attribute != Attribute(attribute.column) and loose_name_key(attribute.column) in plain:
            told.append(f"--by takes “{attribute.column}” as it is, without the record's groups, bands or codes.")
    return told
