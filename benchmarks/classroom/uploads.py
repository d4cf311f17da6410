"""Files that take as much memory as the limits allow, each opened and mapped on a fresh server."""

import gzip
import io
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from benchmarks.classroom.together import the_server
from benchmarks.classroom.visitor import Visitor
from benchmarks.measuring import peak_megabytes
from tba_core.networks.files import MAX_LINKS
from tests.browser.server import serve

MEGABYTE = 2**20
# The memory that the server is told it has.
MOST_MEGABYTES = 2_000


class Opening(NamedTuple):
    file: str
    size: int
    refusal: str
    seconds: float
    megabytes: float


def random_links(count: int, people: int, row: str = "%d %d", columns: int = 2) -> bytes:
    text = io.BytesIO()
    np.savetxt(text, np.random.default_rng(1).integers(people, size=(count, columns)), fmt=row)
    return text.getvalue()


def _understated() -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_BZIP2) as archive:
        with archive.open("links.txt", "w") as member:
            for _ in range(1_200):
                member.write(bytes(MEGABYTE))
        archive.getinfo("links.txt").file_size = 100
    return file.getvalue()


def _comments(megabytes: int, last: str) -> bytes:
    line = b"# " + b"x" * 1021 + b"\r\n"
    return gzip.compress(line * 1023 * megabytes + f"a b\nb {last}\n".encode(), 1)


def _workbook_of_junk() -> bytes:
    plain, file = io.BytesIO(), io.BytesIO()
    pd.DataFrame({"from": ["a"], "to": ["b"]}).to_excel(plain, index=False)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            junk = b"<x/>" * 25_000_000 * ("worksheets/" in name)
            new.writestr(name, old.read(name).replace(b"</row>", junk + b"</row>", 1))
    return file.getvalue()


FILES: dict[str, Callable[[], bytes]] = {
    "A bzip2 zip that understates 1.2 GB": _understated,
    "490 MB of comments and an emoji, as gzip": lambda: _comments(490, "😀"),
    "490 MB of plain comments, as gzip": lambda: _comments(490, "c"),
    "A workbook with 25 million empty elements": _workbook_of_junk,
    "Pajek with 2.5 million loners": lambda: b"*Vertices 2500000\n*Edges\n1 2\n",
    "JSON with 9 million empty objects": lambda: b'{"nodes": [' + b"{}," * 9_000_000 + b"{}]}",
    "JSON with a million links": lambda: (
        b"[" + random_links(1_000_000, 100_000, '{"source": "%d", "target": "%d"},')[:-2] + b"]"
    ),
    "1.2 million links with three details": lambda: (
        b"from,to,weight,year,place\n" + random_links(1_200_000, 120_000, "%d,%d,%d,%d,p%d", 5)
    ),
    "2.5 million links among 250,000": lambda: random_links(2_500_000, 250_000),
    "5 million links among 1 million": lambda: random_links(MAX_LINKS, MAX_LINKS // 5),
}


def openings() -> Iterator[Opening]:
    for name, content in FILES.items():
        with (
            tempfile.TemporaryDirectory() as folder,
            serve(TBA_MEMORY_MB=str(MOST_MEGABYTES)) as address,
        ):
            size = (path := Path(folder) / "upload").write_bytes(content())
            visitor = Visitor(address)
            visitor.open("neighbourhood")
            began = time.monotonic()
            visitor.upload(path)
            visitor.press("Open this network", unless_refused=True)
            seconds, refusal = time.monotonic() - began, " ".join(visitor.errors)
            if not refusal:
                visitor.open("large")
            megabytes = peak_megabytes(the_server().pid)
            visitor.leave()
        yield Opening(name, size, refusal, seconds, megabytes)
