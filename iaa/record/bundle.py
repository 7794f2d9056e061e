"""A record zipped with the IDs that were pasted in its rounds. They exist nowhere else, and it cannot open without."""

import io
import zipfile
from collections.abc import Iterable
from pathlib import Path

from iaa.intake.withdrawals import PASTED
from iaa.reading.source import Source, member_names, members
from iaa.record.rebuilding import AnyDecision, record_of

_RECORD = "record.json"


def pasted_files(decision: AnyDecision) -> dict[str, bytes]:
    """By the name that each has in the bundle."""
    return {
        f"pasted-{role}-round-{later.round}.csv": file.source.data
        for later in decision.history
        for role, file in later.round_files.items()
        if file.source.name.startswith((PASTED, f"pasted-{role}-round-"))
    }


def bundle(decision: AnyDecision) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, content in {_RECORD: record_of(decision).to_bytes(), **pasted_files(decision)}.items():
            archive.writestr(zipfile.ZipInfo(name), content)  # undated, so that the same rounds give the same bytes
    return out.getvalue()


def record_file(decision: AnyDecision, name: str) -> bytes:
    """A bundle if the name asks for one and there are pasted IDs, or else the record alone."""
    is_zipped = name.lower().endswith(".zip") and pasted_files(decision)
    return bundle(decision) if is_zipped else record_of(decision).to_bytes()


def unbundled(sources: Iterable[Source]) -> list[Source]:
    """Each bundle gives way to its record and then its files. Any other file stays as it is."""
    return [file for source in sources for file in _opened(source) or [source]]


def read_with_files(saved: Path, files: Iterable[Path] = ()) -> tuple[bytes, list[Source]]:
    """A record and its files. Among those, an earlier bundle only brings its pasted IDs."""
    record, *sources = unbundled([Source.from_path(saved)])
    for source in map(Source.from_path, files):
        sources += opened[1:] if (opened := _opened(source)) else [source]
    return record.data, sources


def _opened(source: Source) -> list[Source]:
    """A bundle's files with the record first, however it was zipped again. Nothing for any other file."""
    is_bundle = _RECORD in member_names(source)
    return sorted(members(source), key=lambda file: file.name != _RECORD) if is_bundle else []
