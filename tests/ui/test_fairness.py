"""Choosing what fairness means, and asking the real question, without a browser."""

import re
from dataclasses import replace

from iaa.decide.design import Design
from iaa.intake.applicants.read import read_applicants
from iaa.record.list_record import Record
from iaa.settings.parts import Attribute, Count, Group, Population, ScorePart, Selection
from tests.support import SAMPLE, THREE, as_csv, design
from tests.ui.test_continuity import decrease, notices, upload
from tests.ui.test_pages import labelled, opened, text
from tests.ui.test_record import drop


def test_another_measure_keeps_the_decrease_that_a_typed_lambda_gave():
    app = opened()
    labelled(app.text_input, "Or type λ").set_value("5000").run()
    before = decrease(app)
    labelled(app.radio, "What counts").set_value("furthest").run()
    assert (decrease(app), labelled(app.text_input, "Or type λ").value) == (before, "")
    assert "the overall gap from the target rate falls" in text(app)
    assert "the squares of the classes' gaps" in text(app.switch_page("method.py").run())


def test_protection_says_its_cost_and_ends_with_its_attribute():
    app = opened()
    labelled(app.multiselect, "Groups that never").set_value([("school", "private")]).run()
    assert re.search(r"Protection keeps [1-9]\d* seats", text(app))
    labelled(app.multiselect, "Protected attributes").set_value(["income"]).run()
    assert "No group of school is protected any more" in notices(app)
    assert "Protection" not in text(app)


def test_a_wrong_population_gets_its_cause_and_can_be_put_right():
    app = opened()
    labelled(app.toggle, "Count rates").set_value(True).run()
    key = labelled(app.file_uploader, "Population file").key
    assert "no count for public" in text(upload(app, "school,population\nprivate,5000\n", key))
    assert "Download admitted list" not in [b.label for b in app.button]
    upload(app, "school,population\nprivate,5000\npublic,35000\n", key)
    assert "The target is 3% of the population" in text(app)
    assert "The target is 15%." in text(labelled(app.toggle, "Count rates").set_value(False).run())


def test_codes_and_bands_are_named_and_only_eligible_rows_compete():
    rows = [(n, n + 0.5, 1 + n % 2, 17 + n % 5, "xy"[n < 20]) for n in range(100)]
    app = opened(as_csv(rows, ("id", "score", "sex", "age", "track")))
    labelled(app.multiselect, "Protected attributes").set_value(["sex", "age"]).run()
    for box, way in zip(app.sidebar.selectbox[2:4], ["Name its codes", "Cut at thresholds"], strict=True):
        box.set_value(way)
    labelled(app.multiselect, "Who is eligible").set_value(["track"]).run()
    for label, value in {"1 means": "women", "Thresholds": "19", "Names, lowest": "young; older"}.items():
        labelled(app.text_input, label).set_value(value)
    labelled(app.multiselect, "Eligible values").set_value(["x"]).run()
    assert "+ 20 not ranked" in text(app)
    assert {"sex: women", "age: young", "age: older"} <= set(labelled(app.multiselect, "Groups that never").options)


def test_a_record_restores_every_new_setting():
    counts = (Count(("private",), 5_000), Count(("public",), 35_000))
    made = design(
        SAMPLE,
        by=THREE,
        id="id",
        measure="furthest",
        protect=(Selection("region", ("remote",)),),
        population=Population(("school",), counts),
        only=(Selection("sex", ("female",)),),
    )
    attributes = (
        Attribute("school"),
        Attribute("region", groups=(Group("capital", ("central",)),)),
        Attribute("maths", quantiles=2, band_names=("weaker", "stronger")),
    )
    score = (ScorePart("score", 0.5), ScorePart("maths", 0.5), ScorePart("language", 0.5))
    settings = replace(made.settings, attributes=attributes, score=score, either=("maths", "language"))
    made = Design.solve(read_applicants(made.applicants.table, settings), settings)
    app = drop(opened(), ("record.json", Record.of(made).to_bytes())).switch_page("design.py").run()
    assert f"Fingerprint {made.fingerprint}" in text(app)
