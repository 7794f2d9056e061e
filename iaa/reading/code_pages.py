"""Which code page a file is in. Nothing in the file says, so the guess is always reported."""

import codecs
import re
from dataclasses import dataclass

from iaa.errors import Note

# Likeliest first.
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp950": "Traditional Chinese",
    "gb18030": "Simplified Chinese",
    "cp850": "MS-DOS, Western European",
    "cp852": "MS-DOS, Central European",
    "cp866": "MS-DOS, Cyrillic",
    "mac-roman": "Macintosh, Western European",
}
_WESTERN = "cp1252"
_MACINTOSH = "mac-roman"
# Beside the others. Vietnamese is seldom kept in its code page, and the last four are a spreadsheet's rarer choices.
_HOW_COMMON = {_WESTERN: 1.5, "cp1258": 0.2, "cp850": 0.5, "cp852": 0.3, "cp866": 0.5, _MACINTOSH: 0.5}
# The letters that each language adds to a to z. A wrong code page gives a mixture that no language has.
_ALPHABETS = {
    "cp1252": ["áéíóúüñªº", "áàâãçéêíóôõúüªº", "àâæçéèêëîïôœùûüÿ", "àèéìíòóùúçïü", "äöüßé", "åäöæøé"],
    "cp1250": ["áäčďéěíĺľňóôŕřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"],
    "cp1254": ["âçğıİîöşûü"],
    "cp1257": ["āčēģīķļņšūž", "ąčęėįšųūž", "äõöüšž"],
}
_ALPHABETS |= {"cp850": _ALPHABETS["cp1252"], _MACINTOSH: _ALPHABETS["cp1252"], "cp852": _ALPHABETS["cp1250"]}
_OTHER_SCRIPT = "[\u0370-\u0e7f]"  # from Greek to Thai
_GARBLED = re.compile(
    rf"(?i)[a-z]{_OTHER_SCRIPT}|{_OTHER_SCRIPT}[a-z]|[a-z][¡-©¯-³µ¶¸¹¼-¿×÷‚„†‡ˆ‰‹›˜™•\u2200-\u25ff][a-z]"
)
_OLD_ACCENTS = re.compile(rb"[\x80-\xa5]")  # where MS-DOS and the Macintosh keep their accented letters
_UNKNOWN = 0.005  # the detector's confidence in a code page that it does not list
_SAMPLE = 2**16


@dataclass(frozen=True)
class _Candidate:
    code_page: str
    cells: list[str]
    likelihood: float


def guess_code_page(data: bytes) -> tuple[str, Note]:
    cells = _unusual_cells(data)
    has_old_accents = any(map(_OLD_ACCENTS.search, cells))
    candidates = _candidates(cells, is_macintosh=has_old_accents and b"\r" in data and b"\n" not in data)
    if not candidates:
        return _WESTERN, Note("The file is not UTF-8.")  # decoding it will fail, and say so
    best, *rivals = sorted(candidates, key=lambda candidate: -candidate.likelihood)
    chosen = next(candidate.code_page for candidate in candidates if candidate.cells == best.cells)
    told = f"The file is not UTF-8 and was read as {chosen} ({CODE_PAGES[chosen]})."
    hint = ""
    if has_old_accents and chosen in _ALPHABETS and chosen.startswith("cp125"):
        hint = f" A CSV that was saved for MS-DOS is cp850, and for Macintosh {_MACINTOSH}."
    for rival in rivals:
        differing = [pair for pair in zip(best.cells, rival.cells, strict=True) if pair[0] != pair[1]]
        if differing and 2 * rival.likelihood > best.likelihood:
            ours, theirs = differing[0]
            other = f"{rival.code_page} ({CODE_PAGES[rival.code_page]})"
            choice = f"That gives “{ours[:40]}”. If it should be “{theirs[:40]}”, choose the encoding {other}."
            return chosen, Note(f"{told} {choice}{hint}", warning=True)
    return chosen, Note(f"{told} Check that its letters look right, as in “{best.cells[0][:40]}”.{hint}")


def _unusual_cells(data: bytes) -> list[bytes]:
    """Different cells that are not plain ASCII."""
    cells: dict[bytes, None] = {}
    size = 0
    first = re.search(rb"[\x80-\xff]", data)
    start = max(first.start() - 100, 0) if first else 0
    stretch = re.split(rb'[,;"\t\r\n]+', data[start : start + 2**22])
    if start + 2**22 < len(data) and len(stretch) > 1:
        stretch.pop()  # it may end in half a letter
    for cell in stretch:
        if size < _SAMPLE and not cell.isascii() and cell not in cells:
            cells[cell] = None
            size += len(cell)
    return list(cells) or [data[start : start + _SAMPLE]]


def _candidates(cells: list[bytes], is_macintosh: bool) -> list[_Candidate]:
    """`is_macintosh` says that the lines end as only that system ends them."""
    import chardet  # few files need it, and it is slow to load

    found = chardet.detect_all(b" ".join(cells), ignore_threshold=True, include_encodings=CODE_PAGES)
    confidence = {_windows_name(guess["encoding"]): guess["confidence"] for guess in found if guess["encoding"]}
    candidates = []
    for code_page in CODE_PAGES:
        try:
            decoded = [cell.decode(code_page) for cell in cells]
        except UnicodeDecodeError:
            continue
        likelihood = max(confidence.get(code_page, 0), _UNKNOWN) * _plausibility(code_page, decoded)
        if is_macintosh and code_page == _MACINTOSH:
            likelihood *= 6
        candidates.append(_Candidate(code_page, decoded, likelihood))
    return candidates


def _windows_name(encoding: str) -> str:
    name = codecs.lookup(encoding).name
    return "cp950" if name.startswith("big5") else name


def _plausibility(code_page: str, cells: list[str]) -> float:
    """The detector learnt from prose. On a few names and labels it needs what we know of alphabets."""
    if 10 * sum(bool(_GARBLED.search(cell)) for cell in cells) > len(cells):
        return 0.1
    weight = _HOW_COMMON.get(code_page, 1)
    letters = [letter for cell in cells for letter in cell if letter.isalpha() and not letter.isascii()]
    for alphabet in _ALPHABETS.get(code_page, []):
        foreign = sum(letter not in alphabet and letter.lower() not in alphabet for letter in letters)
        if 50 * foreign <= len(letters):
            return 2 * weight
    return weight
