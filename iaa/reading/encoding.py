"""Any text file to UTF-8."""

import codecs
import re

import charset_normalizer

from iaa.errors import InputError

# The Windows code pages, likeliest first.
CODE_PAGES = [f"cp{n}" for n in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 949, 950)]
CODE_PAGES.append("gb18030")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_STRAY_BYTES = "iaa-stray-bytes"


def _read_as_windows(error: UnicodeError) -> tuple[str, int]:
    """Files pasted together are often UTF-8 with a few Windows letters."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error(_STRAY_BYTES, _read_as_windows)


def to_utf8(data: bytes, encoding: str | None) -> tuple[bytes, str]:
    """The text as UTF-8 with no byte-order mark, and the encoding that it was in."""
    encoding = encoding or _detect(data)
    try:
        encoding = codecs.lookup(encoding).name
        if not (encoding == "utf-8" and data.isascii()):
            data = data.decode(encoding, _STRAY_BYTES if encoding == "utf-8" else "strict").encode()
    except (LookupError, ValueError):
        raise InputError(
            f"The file cannot be read as {encoding} text.",
            "Choose its encoding, or save it as “CSV UTF-8”.",
            setting="encoding",
        ) from None
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a")
    if b"\0" in data or data.startswith(b"%PDF"):
        raise InputError("The file is not a table, or it is damaged.", "Use CSV, Excel, ODS or Parquet.")
    return data, encoding


def _detect(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:4096].rstrip(b"\0")
    if head.count(0) > len(head) / 8:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if data.isascii():
        return "utf-8"
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    whole = len(text) - len(text.encode("ascii", "ignore")) - broken
    return "utf-8" if whole >= broken else _code_page(data)


def _code_page(data: bytes) -> str:
    start = re.search(rb"[\x80-\xff]", data)
    first = max(start.start() - 100, 0) if start else 0
    cells = dict.fromkeys(re.split(rb"[,;\t\r\n]+", data[first : first + 2**20])[:-1] or [data])
    sample = b" ".join(cell for cell in cells if not cell.isascii())[: 2**16] or data[first : first + 2**16]
    matches = charset_normalizer.from_bytes(sample, cp_isolation=CODE_PAGES, threshold=1.0)
    best = matches.best()
    # On a few short words the guess is weak, and accents among Latin letters are mostly Western.
    high = sum(byte > 127 for byte in sample)
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    western = re.fullmatch(r"[\x00-\x7fÀ-ÿŒœŠšŽž€ºª°–—‘’“”«»\xa0]*", sample.decode("cp1252", "replace"))
    return "cp1252" if best is None or (western and in_runs < high / 2) else best.encoding
