"""A file as it arrived, and what is packed inside it."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from pathlib import Path, PurePosixPath

from iaa.errors import InputError, listing
from iaa.reading.limits import check_size

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_GZIP = b"\x1f\x8b"
_WORKBOOK_PARTS = {"[Content_Types].xml", "content.xml"}
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, RuntimeError, ValueError)


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    data: bytes = field(repr=False)

    @classmethod
    def from_path(cls, path: Path) -> "Source":
        try:
            size = path.stat().st_size
            check_size(size, size)
            return cls(path.name, path.read_bytes())
        except OSError as error:
            raise InputError(f"“{path}” cannot be opened ({error.strerror}).", "Check the path.") from None

    @cached_property
    def digest(self) -> str:
        return sha256(self.data).hexdigest()


def fingerprint_of(*parts: object) -> str:
    """A short code that changes with any of the parts."""
    return sha256(repr(parts).encode()).hexdigest()[:10]


def is_workbook(data: bytes) -> bool:
    """For unpacked data, where a zip can only be a workbook."""
    return data.startswith((*_ZIP, _OLD_EXCEL))


def unpack(data: bytes, layers: int = 2) -> bytes:
    with _refusing_damage():
        if data.startswith(_GZIP):
            inner = _gunzip(data)
        elif data.startswith(_ZIP):
            inner = _unzip(data)
        else:
            return data
    if inner is data:
        return data
    if not layers:
        raise InputError("The file is an archive inside an archive.", "Unpack it first.")
    return unpack(inner, layers - 1)


def member_names(source: Source) -> list[str]:
    """Of the files in a zip, without their folders. There are none in any other file, or in a broken zip."""
    with suppress(*_DAMAGE), zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        return [PurePosixPath(name).name for name in archive.namelist()]
    return []


def members(source: Source) -> list[Source]:
    """The files in a zip."""
    with _refusing_damage(), zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        return [Source(PurePosixPath(one.filename).name, _read(archive, one)) for one in _files(archive, source.data)]


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(
            "The file is damaged, cut short or locked with a password.", "Save or export it again."
        ) from None


def _gunzip(data: bytes) -> bytes:
    # A gzip file's own size field wraps at 4 GB, so measure it first and keep nothing.
    with gzip.open(io.BytesIO(data)) as stream:
        while stream.read(2**24):
            check_size(stream.tell(), len(data))
    return gzip.decompress(data)


def _unzip(data: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = _files(archive, data)
        if "word/document.xml" in archive.namelist():
            raise InputError("The file is a Word document.", "Copy its table into a spreadsheet.")
        if _WORKBOOK_PARTS & set(archive.namelist()):
            return data
        if len(files) != 1:
            found = listing([member.filename for member in files], "", 5) or "nothing"
            raise InputError(f"The zip holds {found}.", "Put exactly one table in it.")
        return _read(archive, files[0])


def _files(archive: zipfile.ZipFile, data: bytes) -> list[zipfile.ZipInfo]:
    check_size(sum(member.file_size for member in archive.infolist()), len(data))
    return [member for member in archive.infolist() if not _is_system_file(member)]


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def _is_system_file(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename)
    return member.is_dir() or path.name.startswith(".") or path.name == "Thumbs.db"
