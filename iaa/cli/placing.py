"""What `iaa programs` does with its flags."""

import json
from dataclasses import fields, replace
from pathlib import Path

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.cli import console
from iaa.cli.flags import letter_flags
from iaa.cli.flags.common import Flags
from iaa.cli.flags.question_flags import refuse_orphans, settings_from
from iaa.cli.flags.reading_flags import reading_from
from iaa.decide.placement.run import Placement
from iaa.errors import InputError, require
from iaa.intake.applicants.no_score import stray_codes
from iaa.intake.market.admissions import Admissions, read_admissions
from iaa.intake.market.tables import Tables
from iaa.intake.market.usual_columns import complete_columns
from iaa.output import sheets
from iaa.output.placement import lists, report, summary
from iaa.reading.source import Source
from iaa.reading.spelling import loose_name_key
from iaa.record.placement.record import PlacementRecord
from iaa.settings.design import HIDE_UNDER, Settings
from iaa.settings.parts import ScorePart
from iaa.settings.placement import BY_POINTS, Override, PlacementSettings, ProgramColumns, Weight
from iaa.words import about_placement
from iaa.words.letters import placement_letters
from iaa.words.letters.template import Template

_SHEETS = (*lists.LISTS, "letters")
_FILE_FLAGS = {"applicants": "applicants", "join": "second", "applications": "applications", "programs": "programs"}


def run(flags: Flags) -> None:
    paths = {role: flags[name] for role, name in _FILE_FLAGS.items() if flags[name]}
    outputs = {name: flags[name] for name in (*_SHEETS, "record", "report") if flags[name]}
    console.check_outputs(outputs.values(), [*paths.values(), flags["letter_template"]])
    for name in outputs.keys() & _SHEETS:
        sheets.check_format(outputs[name].name)
    _refuse_idle_flags(flags)

    tables, settings = _read(paths, flags)
    template = letter_flags.template_from(flags, placement_letters.KIND, tables.applicants)
    admissions = read_admissions(tables, settings.columns, settings.question)
    console.tell(tables.given, [about_placement.sources(settings), *admissions.notes])
    outcome = PlacementFigures(_solve(admissions, settings))
    console.tell([], [about_placement.tie_warning(outcome)])

    hide_under = HIDE_UNDER if flags["hide_under"] is None else flags["hide_under"]
    console.write({path: _content(outcome, name, path, template, hide_under) for name, path in outputs.items()})
    console.say(json.dumps(summary.as_json(outcome), indent=2) if flags["as_json"] else summary.as_text(outcome))


def _refuse_idle_flags(flags: Flags) -> None:
    letter_flags.refuse_idle_flags(flags)
    for file_flag in ("applications", "programs"):
        if not flags[file_flag]:
            refuse_orphans(flags, file_flag)
    require(
        not flags["points"] or flags["method"] == BY_POINTS,
        "Placing by seats adds no points, so --points has nothing to write.",
        "Use --cutoffs for each class's seats and cut-off.",
    )
    require(
        flags["hide_under"] is None or bool(flags["report"] or flags["letters"]),
        "--hide-under is for the report and the letters, and neither is asked for.",
        "Add --report or --letters.",
    )


def _read(paths: dict[str, Path], flags: Flags) -> tuple[Tables, PlacementSettings]:
    column_flags = {field.name: flags[field.name] for field in fields(ProgramColumns)}
    question = settings_from({name: value for name, value in flags.items() if name not in column_flags})
    # Built before any file is read, so that a slip in the flags costs no time.
    settings = PlacementSettings(
        question,
        ProgramColumns(),
        flags["method"],
        flags["admit_all_tied"],
        tuple(map(_override, flags["override"])),
        reading_from(flags, prefix="applications_"),
        reading_from(flags, prefix="programs_"),
    )
    sources = {role: Source.from_path(path) for role, path in paths.items()}
    tables = Tables.read(sources, question, settings.applications_reading, settings.programs_reading)
    columns = complete_columns(_named(column_flags, tables), tables, question)
    question = _with_fallbacks(question, columns)
    if strays := stray_codes(question.no_score, [*columns.of_scores, *(term.column for term in question.score)]):
        raise InputError(f"--no-score {strays[0]} names no column of a score.", "Name one, or give the code alone.")
    return tables, replace(settings, question=question, columns=columns)


def _named(column_flags: Flags, tables: Tables) -> Flags:
    """The columns that the flags name. A flag given as "" names none."""
    named = {name: value for name, value in column_flags.items() if value not in (None, ())}
    for name, value in named.items():
        if isinstance(value, tuple):
            named[name] = tuple(filter(None, value))
    if "weights" in named:
        named["weights"] = tuple(_weight(text, tables) for text in named["weights"])
    return named


def _weight(text: str, tables: Tables) -> Weight:
    column, _, test = text.partition("=")
    if not test or tables.catalogue.find(text) is not None:  # a name may hold an equals sign
        return Weight(text, text)
    return Weight(column, test)


def _with_fallbacks(question: Settings, columns: ProgramColumns) -> Settings:
    """--score and --rate stand in for what the files lack. Where the files have it, they give way, and we say so."""
    if not columns.of_scores:
        question = replace(question, score=question.score or (ScorePart("score"),))
    elif question.score:
        asked = [(loose_name_key(term.column), term.weight) for term in question.score]
        if asked != [(loose_name_key(columns.application_score), 1)]:
            switch = "--weight" if columns.weights else "--application-score"
            if columns.choice_scores:
                switch = "--choice-score"
            console.tell([], [f'--score is not used, as the files score each application. To use it, add {switch} "".'])
        question = replace(question, score=())
    if columns.seats and question.rate:
        console.tell(
            [], [f'--rate is not used, as “{columns.seats}” gives the seats. To use it, add --program-seats "".']
        )
        question = replace(question, rate=None)
    return question


def _override(text: str) -> Override:
    program, _, number = text.rpartition("=")
    try:
        max_decrease = float(number)
    except ValueError:
        raise InputError(f"--override {text} cannot be read.", "Write it like --override 101=2.") from None
    return Override(program, max_decrease)


def _solve(admissions: Admissions, settings: PlacementSettings) -> Placement:
    with console.progress("Placing") as progress:
        return Placement.solve(admissions, settings, progress)


def _content(outcome: PlacementFigures, which: str, path: Path, template: Template, hide_under: int) -> bytes:
    if which == "record":
        return PlacementRecord.of(outcome.placement).to_bytes()
    if which == "report":
        return report.report(outcome, hide_under)
    if which == "letters":
        admissions = outcome.placement.admissions
        letters = placement_letters.PlacementLetters(outcome, template, hide_under)
        return letter_flags.letters_file(admissions.tables.applicants, admissions.id_column, letters.to, path)
    return lists.list_file(outcome, which, path.name)
