"""The content of a zip's member, a bounded piece at a time.

Python's zipfile unpacks all that it reads of bzip2 or LZMA in one go, and trusts stated sizes.
"""

import bz2
import copy
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO, Any

PIECE = 2**20
LARGEST_DICTIONARY = 2**29


def pieces_of(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """Raises BadZipFile as soon as there is more than the member says, or if its sum is wrong."""
    as_stored = copy.copy(member)
    as_stored.compress_type, as_stored.file_size = zipfile.ZIP_STORED, member.compress_size
    del as_stored.CRC  # it is that of the unpacked content
    size = checksum = 0
    with archive.open(as_stored) as packed:
        for piece in _unpacked(packed, member.compress_type):
            size, checksum = size + len(piece), zlib.crc32(piece, checksum)
            if size > member.file_size:
                raise zipfile.BadZipFile("A member holds more than it says.")
            yield piece
    if checksum != member.CRC:
        raise zipfile.BadZipFile("A member is damaged.")


def _unpacked(packed: IO[bytes], method: int) -> Iterator[bytes]:
    if method == zipfile.ZIP_STORED:
        yield from iter(lambda: packed.read(PIECE), b"")
        return
    unpacker = _unpacker(packed, method)
    while not unpacker.eof and (data := packed.read(PIECE)):
        while not unpacker.eof and (piece := unpacker.decompress(data, PIECE)):
            yield piece
            data = getattr(unpacker, "unconsumed_tail", b"")  # the others keep theirs


def _unpacker(packed: IO[bytes], method: int) -> Any:
    if method == zipfile.ZIP_DEFLATED:
        return zlib.decompressobj(-zlib.MAX_WBITS)
    if method == zipfile.ZIP_BZIP2:
        return bz2.BZ2Decompressor()
    if method != zipfile.ZIP_LZMA:
        raise zipfile.BadZipFile("The method of compression is unknown.")
    # A version and a length precede the five bytes of settings. An .lzma file adds a size.
    unpacker = lzma.LZMADecompressor(lzma.FORMAT_ALONE, memlimit=LARGEST_DICTIONARY)
    unpacker.decompress(packed.read(9)[4:] + b"\xff" * 8)
    return unpacker
