"""What `iaa programs` does with its flags."""

import textwrap
from dataclasses import fields, replace
from functools import partial

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.cli import console, writing
from iaa.cli.flags import paper_flags
from iaa.cli.flags.common import Flags
from iaa.cli.flags.idle_columns import usable_columns
from iaa.cli.flags.reading_flags import reading_from
from iaa.cli.flags.setting_flags import settings_from
from iaa.decide.placement.run import Placement
from iaa.errors import InputError, require
from iaa.intake.market.admissions import Admissions, read_admissions
from iaa.intake.market.tables import Tables
from iaa.intake.rules.classes import classes_of_rule
from iaa.output.design.public_list import SHOWS_ROW_ORDER
from iaa.output.placement import lists, report, summary
from iaa.reading.source import Source
from iaa.reading.spelling import code_key, loose_name_key
from iaa.record.placement_record import PlacementRecord
from iaa.settings.design import Settings
from iaa.settings.parts import ScorePart
from iaa.settings.placement import BY_POINTS, BY_RULE, Override, PlacementSettings, ProgramColumns, Weight
from iaa.settings.typed import typed_number
from iaa.words import about_placement, about_placement_settings
from iaa.words.letters.template import Template

_FILE_FLAGS = ("applicants", "join", "applications", "programs")
_NAMES_OF_PROGRAMS = ("application_program", "program")


def run(flags: Flags) -> None:
    tables, settings = _read(flags)
    require(
        not flags["points"] or settings.method == BY_POINTS,
        f"Placing by {settings.method} adds no points by class, so --points has nothing to write.",
        "Use --cutoffs for the seats and cut-offs.",
    )
    Template.load("programs", *paper_flags.wording(flags), tables.applicants)  # so that a slip in it costs no time
    settings, admissions = _with_columns(_named(flags, tables), tables, settings)
    console.tell(tables.given, [about_placement_settings.sources(settings), *admissions.notes])
    with console.progress("Placing") as progress:
        figures = PlacementFigures(Placement.solve(admissions, settings, progress))
    with console.progress("Comparing with score alone") as progress:
        figures.measure(progress)
    console.note(about_placement.tie_warning(figures))

    made: writing.Files = {
        **files(figures, flags),
        "report": lambda _: report.report(figures, paper_flags.hide_under(flags), paper_flags.cover(flags)),
    }
    writing.deliver(flags, made, lambda: summary.as_text(figures), lambda: summary.as_json(figures))


def files(figures: PlacementFigures, flags: Flags) -> writing.Files:
    """Those of a first placement and of a round alike."""
    hide_under = flags["hide_under"] or 0  # the office's own cut-offs are whole, unless it says otherwise
    if hide_under and flags["cutoffs"]:
        console.note(f"The cut-offs leave out what has fewer than {hide_under:,} applicants in a program's pool.")
    if flags.get("public") and not figures.placement.applicants.id_column:
        console.note(SHOWS_ROW_ORDER)
    return {
        **{which: partial(lists.list_file, figures, which, hide_under=hide_under) for which in lists.LISTS},
        **paper_flags.letter_files(figures, flags),
        "record": lambda _: PlacementRecord.of(figures.placement).to_bytes(),
    }


def _read(flags: Flags) -> tuple[Tables, PlacementSettings]:
    question = settings_from(flags, for_programs=True)
    # Built before any file is read, so that a slip in the flags costs no time.
    settings = PlacementSettings(
        question,
        ProgramColumns(),
        flags["method"] or (BY_RULE if question.rule else BY_POINTS),
        flags["admit_all_tied"],
        _overrides(flags["override"]),
        reading_from(flags, prefix="applications_"),
        reading_from(flags, prefix="programs_"),
    )
    sources = {role: Source.from_path(flags[role]) for role in _FILE_FLAGS if flags[role]}
    tables = Tables.read(sources, question, settings.applications_reading, settings.programs_reading)
    if question.rule:
        question = classes_of_rule(question, question.rule, tables.applicants)
    return tables, replace(settings, question=question)


def _with_columns(named: Flags, tables: Tables, settings: PlacementSettings) -> tuple[PlacementSettings, Admissions]:
    """Several columns name a program together. Where they cannot, the last counts, as in the first release."""

    def read(named: Flags) -> tuple[PlacementSettings, Admissions]:
        columns = usable_columns(named, tables, settings.question)
        question = _with_fallbacks(settings.question, columns)
        return replace(settings, question=question, columns=columns), read_admissions(tables, columns, question)

    last_only = named | {field: named[field][-1:] for field in _NAMES_OF_PROGRAMS if field in named}
    try:
        return read(named)
    except InputError as problem:
        if last_only == named:
            raise
        try:
            result = read(last_only)
        except InputError:
            raise problem from None
        told = "Only the last --application-program and --program-code count, as their columns name no program together"
        console.note(f"{told}: {textwrap.shorten(str(problem), 200, placeholder=' …')}")
        return result


def _named(flags: Flags, tables: Tables) -> Flags:
    """The columns that the flags name. A flag given as "" names none."""
    column_flags = {field.name: flags[f"column_{field.name}"] for field in fields(ProgramColumns)}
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
        asked = [(loose_name_key(part.column), part.weight) for part in question.score]
        if asked != [(loose_name_key(columns.application_score), 1)]:
            switch = "--weight" if columns.weights else "--application-score"
            if columns.choice_scores:
                switch = "--choice-score"
            console.note(f'--score is not used, as the files score each application. To use it, add {switch} "".')
        question = replace(question, score=())
    if columns.seats and question.rate:
        console.note(f'--rate is not used, as “{columns.seats}” gives the seats. To use it, add --program-seats "".')
        question = replace(question, rate=None)
    return question


def _overrides(texts: tuple[str, ...]) -> tuple[Override, ...]:
    overrides: dict[str, Override] = {}
    for text in texts:
        program, _, number = text.rpartition("=")
        if not program:
            raise InputError(f"--override {text} cannot be read.", "Write it like --override 101=2.")
        if code_key(program) in overrides:
            console.note(f"--override is given twice for “{program}”, and only the last counts.")
        overrides[code_key(program)] = Override(program, typed_number(number))
    return tuple(overrides.values())
