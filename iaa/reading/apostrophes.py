"""An exported CSV has an apostrophe before text that a spreadsheet would run. Reading takes it off again."""

import pyarrow as pa
import pyarrow.compute as pc

_FORMULA = r"(?s)^(\s*[-=+@＝＋－＠].|[\t\r])"
_NUMBER = r"^\s*[-+][\d.,]+([ '’\x{a0}\x{202f}]\d{3}[\d.,]*)*([eE][-+]?\d+)?\s*%?\s*$"


def with_apostrophes(text: pa.ChunkedArray) -> pa.ChunkedArray:
    if not pc.any(pc.match_substring_regex(text, _FORMULA)).as_py():
        return text
    return pc.if_else(_would_run(text), pc.utf8_replace_slice(text, 0, 0, "'"), text)


def without_apostrophes(text: pa.ChunkedArray) -> pa.ChunkedArray:
    """The same column, and the same object if it has no such apostrophe."""
    marked = pc.starts_with(text, "'")
    if not pc.any(marked).as_py():
        return text
    rest = pc.utf8_slice_codeunits(text, 1)
    ours = pc.and_(marked, _would_run(rest))
    return pc.if_else(ours, rest, text) if pc.any(ours).as_py() else text


def _would_run(text: pa.ChunkedArray) -> pa.ChunkedArray:
    return pc.and_not(pc.match_substring_regex(text, _FORMULA), pc.match_substring_regex(text, _NUMBER))
