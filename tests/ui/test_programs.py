from streamlit.testing.v1 import AppTest

from iaa.record.placement_record import PlacementRecord
from iaa.settings.placement import Weight
from tests.markets import place
from tests.support import ROOT
from tests.ui.test_record import drop

PEOPLE = "id,sex,LENG,MATE\nx,f,9.5,1.5\ny,m,1.5,8.5\nz,m,2.5,2.5\n"
CHOICES = "id,COD_CARRERA_PREF_01,COD_CARRERA_PREF_02\nx,11,0\ny,11,12\nz,11,12\n"
PROGRAMS = "CODIGO,VACANTES,PORC_LENGUAJE,PORC_MATEMATICA\n11,1,20,80\n12,1,100,0\n"


def opened(**uploads):
    app = (
        AppTest.from_file(str(ROOT / "pages/navigation.py"), default_timeout=60).run().switch_page("programs.py").run()
    )
    for slot, content in uploads.items():
        upload(app, f"upload-{slot}", content.encode())
    return app


def upload(app, key, content):
    app.file_uploader(key=key).set_value((f"{key}.csv", content, "text/csv")).run()
    assert not app.exception


def labelled(widgets, words):
    return next(widget for widget in widgets if words in widget.label)


def text(parts):
    return " ".join(part.value for part in parts).replace("\\", "")


def table_with(app, column):
    return next(table.value for table in app.main.dataframe if column in table.value)


def test_the_page_invites_until_it_has_applications_and_seats():
    app = opened(applicants="id,sex\nx,f\ny,m\nz,m\n")
    assert "add their applications" in text(app.info)
    upload(app, "upload-applications", b"id,program,score\nx,A,1\ny,A,2\nz,A,3\n")
    assert "Add the programs with their seats" in text(app.info)
    assert not app.error
    assert labelled(app.sidebar.text_input, "Rate").value == "15"
    labelled(app.checkbox, "Give each program").check().run()
    assert "places 1 of 3 applicants" in text(app.markdown)


def test_the_sample_is_placed_by_seats_and_one_program_can_have_its_own_decrease():
    app = opened()
    assert "No program's own decrease passes its limit" in text(app.markdown)
    assert not {"Score", "Rate (%)"} & {box.label for box in [*app.sidebar.selectbox, *app.sidebar.text_input]}
    labelled(app.multiselect, "Programs with their own").set_value(["101"]).run()
    labelled(app.text_input, "101 Medicine").set_value("5").run()
    table = table_with(app, "Own decrease")
    assert table["Limit"].tolist() == [5] + [1] * 7
    assert 2 < table["Own decrease"][0] <= 5


def test_weights_are_paired_with_their_tests_and_outlive_a_corrected_file():
    app = opened(applicants=PEOPLE, applications=CHOICES, programs=PROGRAMS)
    labelled(app.multiselect, "Weights of tests").set_value(["PORC_LENGUAJE", "PORC_MATEMATICA"]).run()
    assert "pick the applicants' test" in text(app.info)
    labelled(app.selectbox, "LENGUAJE weighs").set_value("LENG").run()
    labelled(app.selectbox, "MATEMATICA weighs").set_value("MATE").run()
    assert table_with(app, "Cut-off")["Cut-off"].max() == 7.1
    upload(app, "upload-programs", PROGRAMS.replace("20,80", "80,20").encode())
    assert table_with(app, "Cut-off")["Cut-off"].max() == 7.9


def test_a_record_brings_its_settings_back():
    weights = (Weight("PORC_LENGUAJE", "LENG"), Weight("PORC_MATEMATICA", "MATE"))
    saved = place(PEOPLE, CHOICES, PROGRAMS, columns={"weights": weights}, by=("sex",), max_decrease=3, seed=8)
    files = {"a.csv": PEOPLE, "b.csv": CHOICES, "c.csv": PROGRAMS}
    record = ("record.json", PlacementRecord.of(saved.placement).to_bytes())
    app = drop(opened(), record, *((name, content.encode()) for name, content in files.items()))
    assert "by points is fixed" in text(app.switch_page("programs.py").run().caption)
    assert not app.sidebar.multiselect
    labelled(app.button, "Start again").click().run()
    assert labelled(app.radio, "How programs apply").value == "points"
    assert table_with(app, "Limit")["Limit"].tolist() == [3, 3]
    assert table_with(app, "Cut-off")["Cut-off"].max() == 7.1
    assert labelled(app.text_input, "Lottery seed").value == "8"


def test_a_rule_that_does_not_fit_is_refused_and_the_last_good_one_stays():
    app = opened(applicants=PEOPLE, applications=CHOICES, programs=PROGRAMS)
    labelled(app.button, "Use this rule").click().run()
    assert "The rule has no rows" in text(app.error)
    upload(app, "upload-program-rule", b"label,sex,seats\nwomen,f,1\n")
    assert "1 by “women”" in text(app.caption)
    upload(app, labelled(app.file_uploader, "A rule's file").key, b"label,sex,seats\nothers,f,no_such_column\n")
    assert "no_such_column" in text(app.run().error)
    assert "1 by “women”" in text(app.caption)


def test_a_refused_rule_takes_effect_only_when_asked_again():
    app = opened(applicants=PEOPLE, applications=CHOICES, programs=PROGRAMS)
    upload(app, "upload-program-rule", b"label,sex,seats\nwomen,f,1\n")
    upload(app, labelled(app.file_uploader, "A rule's file").key, b"label,sex,seats\nwomen,f,CUPO\n")
    assert "CUPO" in text(app.error)
    upload(app, "upload-programs", b"CODIGO,VACANTES,CUPO\n11,1,1\n12,1,0\n")
    assert app.session_state.visit.settings.rule.rows[0].amount == 1
    labelled(app.button, "Try this file again").click().run()
    assert app.session_state.visit.settings.rule.rows[0].seats_column == "CUPO"
