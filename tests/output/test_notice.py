"""The notice is made from the settings alone, so it can hold no figure about an applicant."""

from dataclasses import replace

import pytest

from iaa.errors import InputError
from iaa.output.notice import notice
from iaa.output.report_frame import Cover
from iaa.settings.parts import Attribute, Minimum, Selection, TieBreak
from iaa.words.letters.template import LANGUAGES
from tests.output.test_report import words_of
from tests.rule_support import rule_of
from tests.support import settings

DESIGNED = settings(
    {"maths": 0.6, "essay": 0.4},
    ("income", "school"),
    seats=200,
    max_decrease=1,
    seed=2027,
    minimum_score=450,
    only=(Selection("resident", ("yes",)),),
    tie_breaks=(TieBreak("age", lowest_first=True),),
    at_least=(Minimum("income", ("low", "medium"), 33.3, is_percent=True),),
)
RULES = {
    "points": "income,school,points\nlow,,16\n,ticks:public,1\n",
    "minimum": "label,income,seats,unfilled_to\nLow,low,at least 30%,(nobody)\n",
    "over and above": "income,seats\n,50%\nlow,30\n",
    "share": "income,running_share\nlow,25%\n",
}


def text(chosen, language="en"):
    return words_of(notice(chosen, language).decode())


def test_a_designed_policy_states_all_that_will_decide():
    for sentence in [
        "You are considered only if “resident” is “yes”. To be ranked, you need a score of 450 or better.",
        "0.6 × maths + 0.4 × essay",
        "We offer 200 seats.",
        "groups by: income, school.",
        "every group counts the same",
        "worse by at most 1 point.",
        "at least 33.3% of the seats (67 seats) for applicants for whom “income” is “low” or “medium”.",
        "by “age” (lowest first), and then by a lottery. Its seed is 2027.",
    ]:
        assert sentence in text(DESIGNED)


@pytest.mark.parametrize(
    ("rule", "sentences"),
    [
        ("points", ["1 point for applicants for whom “school” is “public, alone or with", "ranked with 466."]),
        ("minimum", ["stay empty", "“Low” has 60 seats.", "would admit 20 of those", "it adds 40 more"]),
        ("over and above", ["line 2 has 30 seats.", "that 10 of those", "so at least 40 get in"]),
        ("share", ["At least 3 of the first 10 calls, and 25 of the first 100"]),
    ],
)
def test_a_rule_comes_in_sentences_with_a_worked_example(rule, sentences):
    written = text(DESIGNED.following(rule_of(RULES[rule])))
    assert all(sentence in written for sentence in sentences), written
    assert "group" not in written


@pytest.mark.parametrize("language", sorted(LANGUAGES.keys() - {"en"}))
def test_a_translation_has_no_english_left(language):
    for chosen in [DESIGNED, *(DESIGNED.following(rule_of(rule)) for rule in RULES.values())]:
        assert not {"the", "seats", "and", "or", "is", "line"} & set(text(chosen, language).split())


def test_the_users_text_stays_text():
    html = notice(DESIGNED.following(rule_of("label,income,seats\n<b>,<i>,1\n")), cover=Cover("<u>")).decode()
    assert all(f"&lt;{tag}&gt;" in html for tag in "biu")
    assert "<i>" not in html
    assert "&amp;" not in html


def test_a_band_whose_edges_are_applicants_figures_is_refused():
    by_quantiles = replace(DESIGNED, attributes=(Attribute("income", quantiles=3),))
    with pytest.raises(InputError, match="name its bands"):
        notice(by_quantiles.following(rule_of("income,points\nunder 1250,5\n")))


def test_columns_called_score_and_id_need_no_explaining():
    plain = text(settings(seats=10, max_decrease=1, id="id"))
    assert ("taken from" in plain, "Your ID is" in plain) == (False, False)
    assert "Your ID is your “rut”" in text(replace(DESIGNED, id="rut"))
