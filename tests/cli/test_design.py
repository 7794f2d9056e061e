import json

import pytest

from tests.support import BY_THREE, SAMPLE, as_csv, csv_rows, run

QUESTION = ["--score", "score", *BY_THREE, "--rate", "0.15"]


def answer(*arguments):
    result = run("design", *arguments, "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def test_the_json_agrees_with_the_lists(tmp_path):
    admitted, decisions, frontier = (tmp_path / f"{name}.csv" for name in ("admitted", "decisions", "frontier"))
    found = answer(
        SAMPLE, *QUESTION, "--max-decrease", 2, "--admitted", admitted, "--decisions", decisions, "--frontier", frontier
    )
    people = csv_rows(admitted.read_bytes())
    assert (found["applicants"], found["seats"], len(people), len(csv_rows(decisions.read_bytes()))) == (
        8000,
        1200,
        1200,
        8000,
    )
    assert found["mean_score"] == pytest.approx(sum(float(row["score"]) for row in people) / 1200)
    assert found["utility_decrease"] == pytest.approx(found["score_only_mean_score"] - found["mean_score"])
    assert found["average_discrepancy"] == pytest.approx(sum(abs(c["discrepancy"]) for c in found["classes"]) / 12)
    for group in found["classes"]:
        assert group["admitted"] == sum(group["attributes"].items() <= row.items() for row in people)
        assert group["discrepancy"] == pytest.approx(group["admitted"] / group["applicants"] - 0.15)
    step = [row for row in csv_rows(frontier.read_bytes()) if float(row["utility_decrease"]) <= 2][-1]
    assert [float(step["lambda"]), float(step["average_discrepancy"])] == pytest.approx(
        [found["lambda_range"][0], found["average_discrepancy"]]
    )
    assert answer(SAMPLE, *QUESTION, "--lambda", found["lambda"]) == found


def test_the_summary_is_readable_and_notes_go_to_standard_error(tmp_path):
    (file := tmp_path / "a.csv").write_bytes(SAMPLE.read_bytes() + b"X,absent,low income,public,remote,male,1,1,1\n")
    result = run("design", file, *QUESTION, "--max-decrease", 2)
    assert result.stdout.startswith("For 1.99 points of mean score")
    assert "8,001 rows read = 1,200 admitted + 6,800 not admitted + 1 not ranked." in result.stdout
    assert "is not a number: row 8002" in result.stderr


def test_shaping_flags():
    flags = "--score maths=0.6 --score language=0.4 --by income --by grades --seats 100 --max-decrease 1"
    found = answer(
        SAMPLE, *flags.split(), "--group", "income:low=low income", "--group", "income:rest=*", "--cut", "grades=600"
    )
    assert [tuple(group["attributes"].values()) for group in found["classes"]] == [
        (income, grades) for income in ("low", "rest") for grades in ("under 600", "600 or more")
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.csv", *QUESTION, "--max-decrease", 1], "cannot be opened"),
        ([SAMPLE, *QUESTION], "Add --max-decrease or --lambda or --rule."),
        ([SAMPLE, "--lambda", 0], "Add --score; --by; --rate or --seats."),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--lambda", 1], "Both a decrease and λ"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--seats", 5], "Both a rate and seats"),
        ([SAMPLE, *QUESTION, "--max-decrease", -1], "Give 0 or a positive number"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--by", "age"], "no column “age”"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--cut", "income=20,000"], "cannot be read"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--cut", "age=3"], "Add it with --by"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--encoding", "rot13"], "Use --encoding"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--admitted", "list.doc"], "End it in .csv"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--admitted", "nowhere/list.csv"], "folder that exists"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--protect", "income"], "like --protect income=low"),
        ([SAMPLE, *QUESTION, "--max-decrease", "1,500"], "Write 1500 or 1.500"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--at-least", "sex=female", "40%"], "like --at-least 40% sex=female"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--at-least", "0.4", "sex=female"], "or a per cent, such as 40%"),
        ([*QUESTION, "--max-decrease", 1], "FILE is missing"),
        ([*QUESTION, "--max-decrease", 1, "--notice", "n.html", "--admitted", "a.csv"], "Only --notice can be"),
        ([*QUESTION, "--notice", "n.html"], "Add --max-decrease"),
        ([*QUESTION, "--lambda", 0, "--at-least", 5, "sex=female", "--notice", "n.html"], "Add it with --by"),
    ],
)
def test_bad_input_exits_2_with_the_cause_and_the_fix(arguments, message):
    result = run("design", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_an_input_is_never_overwritten(tmp_path):
    (file := tmp_path / "a.csv").write_bytes(SAMPLE.read_bytes())
    assert run("design", file, *QUESTION, "--max-decrease", 1, "--decisions", file).exit_code == 2
    assert file.read_bytes() == SAMPLE.read_bytes()


def test_an_error_passes_no_control_character_to_the_terminal(tmp_path):
    (file := tmp_path / "a.csv").write_text("id,score,g\nx\a,1,a\nx\a,2,a\n")
    assert (
        "“x?” in rows 2, 3" in run("design", file, "--score", "score", "--by", "g", "--rate", 1, "--lambda", 0).stderr
    )


def test_a_quoted_value_may_hold_a_comma(tmp_path):
    quotas = ["state, poor", "state, any", "open"]
    (file := tmp_path / "a.csv").write_text(as_csv([(n, n, quotas[n % 3]) for n in range(12)]))
    groups = ["--group", 'group:reserved="state, poor"', "--group", "group:other=*"]
    found = answer(file, "--score", "score", "--by", "group", *groups, "--seats", 4, "--max-decrease", 0)
    assert [group["applicants"] for group in found["classes"]] == [8, 4]


def test_every_new_setting_is_stored_and_verifies_without_the_population_file(tmp_path):
    (counts := tmp_path / "counts.csv").write_text("school,population\npublic,30000\nprivate,3000\n")
    flags = "--score maths=0.5 --score language=0.5 --score grades=0.5 --either language --either grades --by school"
    flags += " --by maths --cut maths=600 --bands maths=lower,higher --only sex=female --seats 300 --max-decrease 2"
    flags += " --measure furthest --protect maths=lower"
    found = answer(SAMPLE, *flags.split(), "--population", counts, "--record", tmp_path / "r.json")
    assert (found["measure"], sum(group["population"] for group in found["classes"])) == ("furthest", 33_000)
    assert found["not_ranked"] == sum(row["sex"] == "male" for row in csv_rows(SAMPLE.read_bytes()))
    assert answer(SAMPLE, "--settings", tmp_path / "r.json") == found
    assert run("verify", tmp_path / "r.json", SAMPLE).exit_code == 0


@pytest.mark.parametrize(
    "flag",
    [
        *("--seats=N", "--seed=N", "--min-class-size=N", "--header-row=N", "--hide-under=N", "--quantiles=maths=N"),
        *("--cut=maths=N", "--lambda=1e308", "--max-decrease=1e308", "--max-decrease=1e-320", "--rate=1e-320"),
        *("--minimum-score=-1e308", "--score=maths=1e308", "--score=maths=1e-320", "--no-score=N"),
    ],
)
def test_a_huge_number_gives_a_list_or_a_clear_error(flag, tmp_path):
    (file := tmp_path / "a.csv").write_text("".join(SAMPLE.read_text().splitlines(True)[:100]))
    question = ["--score=score", "--by=maths" if "=maths=N" in flag else "--by=sex"]
    question += [] if flag.startswith("--seats") else ["--rate=0.2"]
    question += [] if flag.startswith("--lambda") else ["--max-decrease=1"]
    outputs = ["--record", tmp_path / "r.json", "--report", tmp_path / "r.html"]
    result = run("design", file, *question, flag.replace("N", "9" * 400), *outputs)
    assert result.exit_code in (0, 2), result.stderr
    if result.exit_code == 0:
        assert run("verify", tmp_path / "r.json", file).exit_code == 0


def test_flags_that_change_nothing_are_pointed_out():
    flags = ["--not-stated", "remote", "--not-stated", "income=lwo", "--hide-under", 20]
    told = run("design", SAMPLE, *QUESTION, "--max-decrease", 1, *flags).stderr
    assert "Nobody has these codes for not stated: lwo." in told
    assert "--hide-under has no effect without --report or --letters" in told


def test_a_paper_that_is_named_like_a_pdf_is_said_to_be_none(tmp_path):
    assert "will not be a PDF" in run("design", *QUESTION, "--lambda", 0, "--notice", tmp_path / "n.pdf").stderr


def test_a_number_may_have_a_decimal_comma():
    by = ["--by", "sex", "--score"]
    with_commas = answer(SAMPLE, *by, "maths=0,5", "--rate", "0,15", "--max-decrease", "0,05")
    assert with_commas == answer(SAMPLE, *by, "maths=0.5", "--rate", "0.15", "--max-decrease", "0.05")


def test_the_changes_are_those_whose_decision_is_not_that_of_score_alone(tmp_path):
    changes, decisions = tmp_path / "changes.csv", tmp_path / "decisions.csv"
    found = answer(SAMPLE, *QUESTION, "--max-decrease", 1, "--changes", changes, "--decisions", decisions)
    differing = [row for row in csv_rows(decisions.read_bytes()) if row["decision"] != row["score_only_decision"]]
    assert {row["id"] for row in csv_rows(changes.read_bytes())} == {row["id"] for row in differing}
    assert len(differing) == 2 * found["seats_moved"] > 0


def test_the_notice_is_the_same_before_anyone_has_applied_and_the_cover_reaches_both_papers(tmp_path):
    early, late, report = (tmp_path / f"{name}.html" for name in ("early", "late", "report"))
    flags = [
        *QUESTION,
        "--max-decrease",
        1,
        "--language",
        "es",
        "--title",
        "Becas <2027>",
        "--institution",
        "Fondo Sur",
    ]
    assert run("design", *flags, "--notice", early).exit_code == 0
    assert run("design", SAMPLE, *flags, "--notice", late, "--report", report).exit_code == 0
    assert early.read_bytes() == late.read_bytes()
    assert 'lang="es"' in early.read_text("utf-8")
    for paper in (early, report):
        assert "Becas &lt;2027&gt;" in paper.read_text("utf-8")
        assert "Fondo Sur" in paper.read_text("utf-8")


def test_the_cutoffs_leave_out_the_classes_that_are_too_small_to_publish(tmp_path):
    def seats(hide_under):
        found = answer(SAMPLE, *QUESTION, "--lambda", 0, "--cutoffs", tmp_path / "c.csv", "--hide-under", hide_under)
        large = [group["admitted"] for group in found["classes"] if group["applicants"] >= hide_under]
        return sorted(int(row["Seats"]) for row in csv_rows((tmp_path / "c.csv").read_bytes())), sorted(large)

    (everything, of_all), (published, of_large) = seats(0), seats(300)
    assert (everything, published) == (of_all, of_large)
    assert 0 < len(published) < len(everything)


@pytest.mark.parametrize(
    ("typed", "bands", "doubted"), [("550,600", 3, False), ("550,5;600", 3, False), ("550,5", 2, True)]
)
def test_a_comma_in_thresholds_that_may_be_a_decimal_one_is_pointed_out(typed, bands, doubted):
    flags = ["--score", "score", "--by", "maths", "--cut", f"maths={typed}", "--seats", 9, "--lambda", 0, "--json"]
    result = run("design", SAMPLE, *flags)
    assert len(json.loads(result.stdout)["classes"]) == bands
    assert ("--cut reads" in result.stderr) == doubted


def test_a_file_with_only_a_header_serves_for_the_notice_and_nothing_else(tmp_path):
    empty, notice, early = tmp_path / "empty.csv", tmp_path / "notice.html", tmp_path / "early.html"
    empty.write_text("id,score,income\n")
    flags = [*QUESTION, "--max-decrease", 1, "--notice"]
    assert run("design", empty, *flags, notice).exit_code == run("design", *flags, early).exit_code == 0
    assert notice.read_bytes() == early.read_bytes()
    assert "has no rows" in run("design", empty, *flags, notice, "--admitted", tmp_path / "list.csv").stderr


def test_a_note_about_another_file_names_it(tmp_path):
    counts = tmp_path / "census.csv"
    counts.write_text("Census of 2024,\ngroup,population\na,10\nb,20\nTotal,30\n")
    (tmp_path / "two.csv").write_text("id,score,group\n1,5,a\n2,6,b\n")
    flags = ["--score", "score", "--by", "group", "--seats", 1, "--lambda", 0, "--population", counts]
    assert "census.csv: Skipped 1 row of totals" in run("design", tmp_path / "two.csv", *flags).stderr
