"""From a path, bytes or an open file to the bytes inside, unpacked within the size limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path, PurePosixPath
from typing import IO, Any

from tba_core.checkpoints import checkpoint
from tba_core.errors import InputError
from tba_core.networks.files import limits
from tba_core.networks.files.memory import reserve
from tba_core.networks.files.messages import counted, some_of
from tba_core.networks.files.zips import pieces_of

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]

_DAMAGED = "The archive is damaged, cut short or locked. Unpack it, or fetch it again."
_MOST_FILES = 60
_CHUNK = 2**20
_MOST_LAYERS = 3
_BYTES_A_BYTE_OF_XML = 25
_ZIP = b"PK\x03\x04"
_TAR_MARK_AT = 257
_COMPRESSORS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip,
    rb"BZh\d1AY&SY": bz2,
    rb"\xfd7zXZ\x00": lzma,
}
# RuntimeError is what zipfile raises for a password or an unknown method.
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError)


def load(source: Source, name: str | None) -> tuple[bytes, str]:
    """The content and its file name. A workbook, or a zip of several files, is left packed."""
    if isinstance(source, str | os.PathLike):
        name = name or Path(source).name
    data, name = _content(source), name or ""
    try:
        for _ in range(_MOST_LAYERS + 1):
            inner = _unpack(data, name)
            if inner is None:
                return data, name
            data, name = inner
    except InputError:
        raise
    except (*_DAMAGE, zipfile.BadZipFile) as error:
        raise InputError(_DAMAGED) from error
    raise InputError(f"The file is packed more than {_MOST_LAYERS} times over. Unpack it first.")


def is_packed(loaded: bytes) -> bool:
    return loaded.startswith(_ZIP)


def members(loaded: bytes) -> dict[str, tuple[bytes, str]]:
    """What `load` gives for each file of a zip. Empty for a workbook."""
    found: dict[str, tuple[bytes, str]] = {}
    try:
        with zipfile.ZipFile(io.BytesIO(loaded)) as archive:
            for member in _data_files(archive):
                found[member] = load(_joined(pieces_of(archive, archive.getinfo(member))), member)
                limits.check_size(sum(len(data) for data, _ in found.values()))
    except InputError:
        raise
    except (*_DAMAGE, zipfile.BadZipFile) as error:
        raise InputError(_DAMAGED) from error
    return found


def _content(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        limits.check_size(len(source))
        return bytes(source)
    try:
        if isinstance(source, str | os.PathLike):
            path = Path(source).expanduser()
            limits.check_size(path.stat().st_size)
            with path.open("rb") as file:
                return _drain(file)
        if isinstance(source, io.TextIOBase) or not hasattr(source, "read"):
            raise InputError("Give a path, bytes or a file opened in binary mode.")
        if isinstance(source, io.BytesIO):
            return _content(source.getvalue())  # an upload is read twice: preview, then network
        return _drain(source)
    except InputError:
        raise
    except _DAMAGE as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {str(source)[:200]}: {cause}.") from error


def _drain(stream: IO[bytes]) -> bytes:
    return _joined(iter(lambda: stream.read(_CHUNK), b""))


def _joined(pieces: Iterable[bytes]) -> bytes:
    content = io.BytesIO()
    for piece in pieces:
        checkpoint()
        reserve(len(piece))
        content.write(piece)
        limits.check_size(content.tell())
    return content.getvalue()


def _unpack(data: bytes, name: str) -> tuple[bytes, str] | None:
    for signature, compressor in _COMPRESSORS.items():
        if re.match(signature, data):
            with compressor.open(io.BytesIO(data)) as stream:
                return _drain(stream), re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
    if data.startswith((b"ustar\0", b"ustar  \0"), _TAR_MARK_AT):
        raise InputError("This is a tar archive. Unpack it and open the file with the links.")
    if not data.startswith((_ZIP, b"PK\x05\x06")):
        return None
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check_size(sum(member.file_size for member in archive.infolist()))
        files = _data_files(archive)
        for member in () if files else archive.infolist():
            # A workbook is opened by openpyxl, which holds its other parts as trees.
            streamed = re.search("worksheets/|sharedStrings|media/", member.filename)
            for piece in pieces_of(archive, member):
                reserve(len(piece) * (3 if streamed else _BYTES_A_BYTE_OF_XML))
        if len(files) != 1:
            return None
        return _joined(pieces_of(archive, archive.getinfo(files[0]))), files[0]


def _data_files(archive: zipfile.ZipFile) -> list[str]:
    if "[Content_Types].xml" in archive.namelist():
        return []
    if "content.xml" in archive.namelist():
        raise InputError("This is an OpenDocument file. Save it as .xlsx or CSV.")
    files = [
        member
        for member in archive.namelist()
        if not member.endswith("/") and not PurePosixPath(member).name.startswith(".")
    ]
    if len(files) > 1:
        files = [m for m in files if not re.search(r"(?i)(^|/)(readme|licen[cs]e)[^/]*$", m)]
    if not 0 < len(files) <= _MOST_FILES:
        listing = f" ({some_of(files)})" if files else ""
        raise InputError(
            f"The zip holds {counted(len(files), 'file')}{listing}. "
            "Unpack it and open the one with the links."
        )
    return files
