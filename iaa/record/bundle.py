"""A record zipped with the IDs that were pasted in its rounds. They exist nowhere else, and it cannot open without."""

import io
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from iaa.intake.withdrawals import PASTED
from iaa.reading.source import Source, members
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


def unbundled(sources: Iterable[Source]) -> list[Source]:
    """Each bundle gives way to its record and then its files. Any other file stays as it is."""
    found = []
    for source in sources:
        found += members(source) if _is_bundle(source) else [source]
    return found


def read_with_files(saved: Path, files: Iterable[Path] = ()) -> tuple[bytes, list[Source]]:
    """A record and its files. Among those, an earlier bundle only brings its pasted IDs."""
    record, *sources = unbundled([Source.from_path(saved)])
    for source in map(Source.from_path, files):
        sources += members(source)[1:] if _is_bundle(source) else [source]
    return record.data, sources


def _is_bundle(source: Source) -> bool:
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        return archive.namelist()[:1] == [_RECORD]
    return False
