"""An office's own wording: placeholders only, and every slip named."""

import io
import zipfile
from importlib.resources import files

import numpy as np
import pytest

from iaa.core.pool import Scale
from iaa.errors import InputError
from iaa.reading.read import read_table
from iaa.words.letters.drafts import Drafts
from iaa.words.letters.template import LABELS, LANGUAGES, PLACEHOLDER, Template, file_to_edit, shipped_text
from tests.support import source

TABLE = read_table(source("id,First name\n7,Inés\n8,{id} {0.__class__}\n"))
WORDINGS = files("iaa.words.letters").joinpath("wordings")
KINDS = sorted({file.name.split(".")[0] for file in WORDINGS.iterdir()} - {LABELS})


def edited(content, language="en"):
    return Template.load("list", language, source(content, "ours.txt"), TABLE)


def drafts(template):
    return Drafts(template, TABLE, TABLE.text("id"), np.arange(2))


def word_document():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("[Content_Types].xml", "")
    return out.getvalue()


@pytest.mark.parametrize("language", ["es", "pt"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_translation_has_the_same_parts_and_placeholders_and_says_who_made_it(kind, language):
    def outline(template):
        return [(name, set(PLACEHOLDER.findall(text))) for name, text in template.parts.items()]

    assert outline(Template.shipped(kind, language)) == outline(Template.shipped(kind))
    assert "model-translated" in shipped_text(kind, language).lower()


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_downloaded_wording_comes_back_the_same_however_an_editor_saved_it(language, encoding):
    saved = file_to_edit("list", language).decode("utf-8-sig").replace("\n", "\r\n").encode(encoding)
    assert edited(saved).parts == Template.shipped("list", language).parts


def test_columns_fill_placeholders_and_what_they_hold_is_never_read_as_one():
    letters = drafts(edited("[opening]\nDear {first name} ({id}), 100%s\n[closing]\n"))
    letters.add("opening")
    letters.add("closing")
    assert letters.letters().to_pylist() == ["Dear Inés (7), 100%s", "Dear {id} {0.__class__} (8), 100%s"]


def test_parts_that_a_file_lacks_come_from_the_chosen_language():
    assert edited("[opening]\nHola", "es").parts["closing"] == Template.shipped("list", "es").parts["closing"]


@pytest.mark.parametrize(
    ("example", "expected"), [("12,345.6", "−1,234.50"), ("12.345,6", "−1.234,50"), ("12 345,6", "−1 234,50")]
)
def test_numbers_are_written_as_the_wording_shows(example, expected):
    assert drafts(edited(f"[numbers]\n{example}")).scores(np.array([-123450]), Scale(2)).to_pylist() == [expected]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "[opening]\nDear {nmae}, {surname}",
            r"ours.txt: .*\[opening\] has the unknown placeholders {nmae}, {surname}",
        ),
        ("[opening]\n{id.__class__}", "unknown placeholder {id.__class__}"),
        ("[waiting]\nIt took {cutoff}.", "unknown placeholder {cutoff}"),  # that would reveal a small class's
        ("[opening]\n{{ 7 * 7 }}", "has no partner"),
        ("[openning]\nHello", r"no part called \[openning\]. The parts are \[numbers\], \[opening\]"),
        ("[opening]\nHello\n[Opening]\nAgain", "a second time in line 3"),
        ("Dear {name}", "Line 1, “Dear {name}”, is under no heading"),
        ("[opening]\nInés".encode("cp1252"), "choose UTF-8"),
        ("# nothing\n", "It has no part"),
        ("[numbers]\n12.345.6", "Write 12,345.6"),
        pytest.param(word_document(), "not plain text", id="word"),
    ],
)
def test_a_slip_in_the_wording_is_named(content, message):
    with pytest.raises(InputError, match=message):
        edited(content)


@pytest.mark.parametrize("line", [" [admitted]", "\t[ Admitted ] ", "[admitted]:", "\u200b[admitted]", "［admitted］"])
def test_a_heading_with_harmless_slips_is_a_heading(line):
    parts = edited(f"[opening]\nHello\n{line}\nWell done").parts
    assert (parts["opening"], parts["admitted"]) == ("Hello", "Well done")


@pytest.mark.parametrize(
    "line",
    ["[admitted] Well done", "[admitted", "admitted]", " [admited]", "(admitted)", "Admitted:", "# [admitted]"],
)
def test_any_other_line_like_a_heading_is_refused_by_its_number(line):
    with pytest.raises(InputError, match="Line 3, "):
        edited(f"[opening]\nHello\n{line}\nWell done")


@pytest.mark.parametrize("line", ["See [our site] for more.", "You are admitted [1].", "Group: {id}"])
def test_ordinary_text_stays_text(line):
    assert edited(f"[opening]\n{line}").parts["opening"] == line


def test_a_title_may_be_the_name_of_a_part_that_has_its_heading():
    assert edited("[lottery]\nBy lot.\n[footnote]\nLottery\n{ticket}").parts["footnote"] == "Lottery\n{ticket}"
