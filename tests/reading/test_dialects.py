"""Random tables, written in random dialects, come back as the same applicants."""

import csv
import gzip
import io

from hypothesis import given
from hypothesis import strategies as st

from tests.reading.files import people

GROUPS = ["low", "NA", "None", "<50k", "A+", "two words", "año", "a,b", "x;y", 'say "hi"', "7", "c|d"]
remarks = st.lists(st.sampled_from([*' ,;|\t"\na019', "café"]), max_size=8).map("".join)
ids = st.from_regex(r"[0-9]{1,20}|[A-Z]{1,2}-?[0-9]{1,4}", fullmatch=True)
applicants = st.tuples(ids, st.integers(-99_999, 999_999), st.sampled_from(GROUPS), remarks)


@given(st.lists(applicants, min_size=3, max_size=25, unique_by=lambda row: row[0]), st.data())
def test_random_tables_in_random_dialects(rows, data):
    def pick(*options):
        return data.draw(st.sampled_from(options))

    marks = pick({",": None}, {}, {",": None, ".": ","}, {",": ".", ".": ","}, {",": " ", ".": ","})
    cells = [(name, f"{cents / 100:,.2f}".translate(str.maketrans(marks)), *rest) for name, cents, *rest in rows]
    order = data.draw(st.permutations(range(4)))
    header = pick(["id", "score", "group", "remark"], ["ID", " Score ", "GROUP", ""])
    table = [[row[n] for n in order] for row in [header, *cells]]
    table.insert(data.draw(st.integers(1, len(table))), pick([], [""] * 4))
    above = pick([], [["Admissions 2026"], []], [["Registry", "", "", ""]])
    below = pick([], [["Total", "", "", "123"]])

    out = io.StringIO()
    end = pick("\n", "\r\n", "\r")
    quoting = pick(csv.QUOTE_MINIMAL, csv.QUOTE_ALL) if end == "\r\n" else csv.QUOTE_ALL
    csv.writer(out, delimiter=pick(*",;\t|"), lineterminator=end, quoting=quoting).writerows(above + table + below)
    content = pick(bytes, gzip.compress)(out.getvalue().encode(pick("utf-8", "utf-8-sig", "utf-16", "cp1252")))
    assert people(content) == [(name, cents / 100, group) for name, cents, group, _ in rows]
