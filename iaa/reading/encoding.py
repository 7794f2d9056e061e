"""Any text file to UTF-8."""

import codecs
import re
from dataclasses import dataclass

from iaa.errors import InputError, Note
from iaa.reading.code_pages import guess_code_page

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


@dataclass(frozen=True)
class Text:
    utf8: bytes  # with no byte-order mark
    encoding: str  # that it was in
    notes: tuple[Note, ...]


def to_utf8(data: bytes, encoding: str | None, declared: str | None = None) -> Text:
    """What a file has `declared` gives way to a byte-order mark, and to letters that are plainly UTF-8."""
    notes: tuple[Note, ...] = ()
    encoding = encoding or _unicode_form(data) or declared
    if encoding is None:
        encoding, note = guess_code_page(data)
        notes = (note,)
    try:
        encoding = codecs.lookup(encoding).name
        data = _recoded(data, encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"The file cannot be read as {encoding} text.",
            "Choose its encoding, or save it as “CSV UTF-8”.",
            setting="encoding",
        ) from None
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a")
    if b"\0" in data:
        line = data.count(b"\n", 0, data.index(b"\0")) + 1
        cause = f"Read as {encoding} text, the file is not a table, or it is damaged: line {line:,} holds a null byte."
        raise InputError(cause, "Use CSV, Excel, ODS or Parquet, or retype that line.")
    return Text(data, encoding, notes)


def _recoded(data: bytes, encoding: str) -> bytes:
    if encoding != "utf-8":
        return data.decode(encoding).encode()
    if data.isascii():
        return data
    # Files pasted together are often UTF-8 with a few Windows letters.
    text = data.decode("utf-8", "surrogateescape")
    return _STRAY_BYTES.sub(lambda stray: stray[0].encode("utf-8", "surrogateescape").decode("cp1252"), text).encode()


def _unicode_form(data: bytes) -> str | None:
    """None for a file in a code page."""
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
    return "utf-8" if whole >= broken else None
