import json

import pytest

from tests.support import BY_THREE, SAMPLE, csv_rows, run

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
        ([SAMPLE, *QUESTION], "Neither an acceptable decrease nor λ"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--lambda", 1], "Both a decrease and λ"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--seats", 5], "Both a rate and seats"),
        ([SAMPLE, *QUESTION, "--max-decrease", -1], "Give 0 or a positive number"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--by", "age"], "no column “age”"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--cut", "income=20,000"], "cannot be read"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--cut", "age=3"], "Add it with --by"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--encoding", "rot13"], "Use --encoding"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--admitted", "list.doc"], "End it in .csv"),
        ([SAMPLE, *QUESTION, "--max-decrease", 1, "--admitted", "nowhere/list.csv"], "folder that exists"),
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
