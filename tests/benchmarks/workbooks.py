"""A workbook of 100,000 rows, in and out, beside pandas."""

import io

import pandas as pd

from iaa.output import sheets
from iaa.reading.read import read_table
from iaa.reading.source import Source
from tests.benchmarks.library import timed
from tests.benchmarks.pools import pool


def row(title, ours, theirs):
    (mine, other), _ = timed(ours, theirs, rounds=3)
    return title, f"{mine:.1f} s", f"{other:.1f} s", f"{mine / other:.2g}×"


def measure():
    frame = pool(100_000)
    cells = {"applicants": sheets.from_frame(frame)}
    data = sheets.to_workbook(cells, sheets.Dialect())
    yield row(
        "Reading a workbook of 100,000 rows, beside `read_excel` with calamine",
        lambda: read_table(Source("applicants.xlsx", data)),
        lambda: pd.read_excel(io.BytesIO(data), engine="calamine"),
    )
    yield row(
        "Writing it, beside `to_excel` with XlsxWriter",
        lambda: sheets.to_workbook(cells, sheets.Dialect()),
        lambda: frame.to_excel(io.BytesIO(), index=False, engine="xlsxwriter"),
    )
