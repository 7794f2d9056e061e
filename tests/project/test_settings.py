"""Every setting reaches its flag, the record and the report, or says why not."""

from dataclasses import replace

import click
import pytest

from iaa.cli import main
from iaa.cli.flags.setting_flags import settings_from
from iaa.record.format import KEYS
from iaa.settings.declaration import Decision
from iaa.settings.design import DECLARED, DEFAULTS
from iaa.words.about_settings import settings_in_words

# What to type after a flag where 7 will not do.
TYPED = {"rate": ["0.5"], "at_least": ["7", "g=a"], "only": ["g=a"], "protect": ["g=a"]}
FILES = {"rule": "g,seats\na,1\n", "population": "g,population\na,9\n", "join": ""}
SET_OTHERWISE = {"reading": ["--sheet", "7"]}
ONLY_ON_THE_PAGE = {"compared_rule"}  # `iaa compare` writes no record, and takes the rule as --rule
SAID_WITH = {"either": "score"}


def typed_settings(*arguments):
    with click.Context(main) as parent:
        command = main.get_command(parent, "design")
        return settings_from(command.make_context("design", list(arguments), parent).params)


def flag_for(name, folder):
    declared = DECLARED[name]
    if declared.flag is None:
        return SET_OTHERWISE[name]
    if name in FILES:
        (path := folder / "file.csv").write_text(FILES[name])
        return [declared.flag, str(path)]
    if isinstance(getattr(DEFAULTS, name), bool):
        return [declared.flag]
    return [declared.flag, *TYPED.get(name, declared.choices[-1:] or ["7"])]


@pytest.mark.parametrize("name", sorted(DECLARED.keys() - ONLY_ON_THE_PAGE))
def test_a_flag_changes_its_setting_alone_and_what_the_report_says(name, tmp_path):
    question = ["--score", "7", "--by", "g"]
    before = typed_settings(*question)
    after = typed_settings(*question, *flag_for(name, tmp_path))
    assert after != before
    assert replace(after, **{name: getattr(before, name)}) == before
    label = DECLARED[SAID_WITH.get(name, name)].label
    assert settings_in_words(after)[label] != settings_in_words(before).get(label)


@pytest.mark.parametrize(("command", "decisions"), [("design", Decision.ONE_LIST), ("programs", Decision.PLACEMENT)])
def test_a_command_has_the_flag_of_every_setting_that_its_decision_uses(command, decisions):
    flags = {option.opts[0] for option in main.get_command(click.Context(main), command).params}
    assert {one.flag for one in DECLARED.values() if one.flag and one.applies_to & decisions} <= flags


def test_the_record_has_a_key_for_every_setting():
    assert set(KEYS["Settings"]) == set(DECLARED)
