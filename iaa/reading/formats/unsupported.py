"""Formats that we can name but not read. Each is refused with the way to a CSV."""

import re
from typing import NamedTuple, NoReturn

from iaa.errors import InputError
from iaa.settings.reading import Reading


class _Kind(NamedTuple):
    signature: bytes
    name: str
    fix: str


_SAVE_AS = "Open it in a spreadsheet and save it as xlsx or CSV."
_KINDS = [
    _Kind(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01\x00", "a Stata data set", "In Stata, use “export delimited”."),
    _Kind(rb"\$FL[23]", "an SPSS data set", "In SPSS, choose File, Export, CSV Data."),
    _Kind(rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}", "a SAS data set", "In SAS, export it as CSV."),
    _Kind(rb"RD[AX][23]\n|X\n\x00\x00\x00[\x02\x03]", "an R data file", "In R, save it with write.csv."),
    _Kind(rb"SQLite format 3|\x00\x01\x00\x00Standard (Jet|ACE)", "a database", "Export the table as CSV."),
    _Kind(rb"%PDF", "a PDF, not a table", "Ask for the spreadsheet behind it, or convert it to CSV."),
    _Kind(rb"Rar!\x1a|7z\xbc\xaf|\xfd7zXZ|BZh\d1AY", "an archive that is neither zip nor gzip", "Unpack it first."),
    _Kind(rb"\x89PNG|\xff\xd8\xff", "a picture, not a table", "Use CSV, Excel, ODS or Parquet."),
    _Kind(rb"(\xef\xbb\xbf)?\s*<\?xml", "XML", _SAVE_AS),
    _Kind(rb"MIME-Version:", "a web archive", _SAVE_AS),
    _Kind(rb'\s*(\[\s*)?\{\s*"[^"]*"\s*:', "JSON, not a table", "Use CSV, Excel, ODS or Parquet."),
]


def recognises(data: bytes) -> bool:
    return any(re.match(kind.signature, data) for kind in _KINDS)


def read(data: bytes, reading: Reading) -> NoReturn:
    kind = next(kind for kind in _KINDS if re.match(kind.signature, data))
    raise InputError(f"The file is {kind.name}, and iaa cannot read it.", kind.fix)
