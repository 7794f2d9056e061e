"""One small table, and the formats that an office may save it in."""

import io
import zipfile

import pandas as pd
import xlwt

from tests.support import design

HEADER = ["id", "name", "score", "group"]
ROWS = [
    ["007", "José Muñoz", 712.5, "región norte"],
    ["008", "Zoë Adler", 655.25, "región norte"],
    ["009", "Ana Peña", 1090.75, "sur"],
    ["010", "Jürgen Voß", 598.0, "sur"],
    ["011", "Inês Leão", -12.5, "región norte"],
    ["012", "Émile Roux", 640.5, "sur"],
]
PEOPLE = [(name, score, group) for name, _, score, group in ROWS]


def text(rows=None, separator=",", end="\n"):
    rows = [HEADER, *ROWS] if rows is None else rows
    return "".join(separator.join(map(str, row)) + end for row in rows)


def people(*contents, **options):
    """(ID, score, group) of everyone ranked."""
    applicants = design(*contents, **options).applicants
    pool, labels = applicants.pool, [*applicants.pool.labels, ("",)]
    ids = applicants.ids.take(applicants.rows).to_pylist()
    return list(zip(ids, pool.scale.scores(pool.scores).tolist(), [labels[n][0] for n in pool.classes], strict=True))


def workbook(sheets, kind="xlsx"):
    out = io.BytesIO()
    if kind == "xls":
        book = xlwt.Workbook()
        for title, rows in sheets.items():
            sheet = book.add_sheet(title)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    sheet.write(r, c, cell)
        book.save(out)
    else:
        with pd.ExcelWriter(out, engine={"xlsx": "openpyxl", "ods": "odf"}[kind]) as writer:
            for title, rows in sheets.items():
                pd.DataFrame([dict(enumerate(row)) for row in rows]).to_excel(
                    writer, sheet_name=title, header=False, index=False
                )
    return out.getvalue()


def parquet():
    return pd.DataFrame(ROWS, columns=HEADER).to_parquet()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()
