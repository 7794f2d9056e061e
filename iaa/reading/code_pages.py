"""Which Windows code page a file is in. Nothing in the file says, so the guess is always reported."""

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
}
_WESTERN = "cp1252"
_HOW_COMMON = {_WESTERN: 1.5, "cp1258": 0.2}  # beside the others; Vietnamese is seldom kept in its code page
# The letters that each language adds to a to z. A wrong code page gives a mixture that no language has.
_ALPHABETS = {
    "cp1252": ["áéíóúüñªº", "áàâãçéêíóôõúüªº", "àâæçéèêëîïôœùûüÿ", "àèéìíòóùúçïü", "äöüßé", "åäöæøé"],
    "cp1250": ["áäčďéěíĺľňóôŕřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"],
    "cp1254": ["âçğıİîöşûü"],
    "cp1257": ["āčēģīķļņšūž", "ąčęėįšųūž", "äõöüšž"],
}
_OTHER_SCRIPT = "[\u0370-\u0e7f]"  # from Greek to Thai
_GARBLED = re.compile(rf"(?i)[a-z]{_OTHER_SCRIPT}|{_OTHER_SCRIPT}[a-z]|[a-z][¡-©¯-³µ¶¸¹¼-¿×÷][a-z]")
_UNKNOWN = 0.005  # the detector's confidence in a code page that it does not list
_SAMPLE = 2**16


@dataclass(frozen=True)
class _Candidate:
    code_page: str
    cells: list[str]
    likelihood: float


def guess_code_page(data: bytes) -> tuple[str, Note]:
    candidates = _candidates(_unusual_cells(data))
    if not candidates:
        return _WESTERN, Note("The file is not UTF-8.")  # decoding it will fail, and say so
    best, *rivals = sorted(candidates, key=lambda candidate: -candidate.likelihood)
    chosen = next(candidate.code_page for candidate in candidates if candidate.cells == best.cells)
    told = f"The file is not UTF-8 and was read as {chosen} ({CODE_PAGES[chosen]})."
    for rival in rivals:
        differing = [pair for pair in zip(best.cells, rival.cells, strict=True) if pair[0] != pair[1]]
        if differing and 2 * rival.likelihood > best.likelihood:
            ours, theirs = differing[0]
            other = f"{rival.code_page} ({CODE_PAGES[rival.code_page]})"
            choice = f"That gives “{ours[:40]}”. If it should be “{theirs[:40]}”, choose the encoding {other}."
            return chosen, Note(f"{told} {choice}", warning=True)
    return chosen, Note(f"{told} Check that its letters look right, as in “{best.cells[0][:40]}”.")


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


def _candidates(cells: list[bytes]) -> list[_Candidate]:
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
