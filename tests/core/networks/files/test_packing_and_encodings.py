import bz2
import gzip
import lzma
import tarfile
import zipfile

import pytest

from tba_core.errors import InputError
from tba_core.networks.files import read_network
from tests.core.networks.files.checks import (
    INPUTS,
    LINKS,
    NUMBERED,
    assert_network,
    notes,
    rows,
    zipped,
)

TEXT = "source,target\n" + rows("{a},{b}")


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(TEXT.encode()),
        bz2.compress(TEXT.encode()),
        lzma.compress(TEXT.encode()),
        zipped({"a/": "", "a/links.csv": TEXT, "__MACOSX/a/._links.csv": "?", "readme.html": "?"}),
        zipped({"links.csv.gz": gzip.compress(TEXT.encode())}),
    ],
    ids=["gzip", "bzip2", "xz", "zip from a Mac", "gzip in a zip"],
)
def test_packed(data):
    assert_network(read_network(data), LINKS)


def test_workbook_in_a_zip():
    assert len(read_network(zipped({"w.xlsx": (INPUTS / "workbook.xlsx").read_bytes()}))) == 4


def test_entities_in_a_workbook_are_never_expanded():
    with zipfile.ZipFile(INPUTS / "workbook.xlsx") as book:
        members = {name: book.read(name) for name in book.namelist()}
    assert_network(read_network(zipped(members)), NUMBERED)
    sheet = "xl/worksheets/sheet1.xml"
    members[sheet] = b'<!DOCTYPE w [<!ENTITY e "4">]>' + members[sheet].replace(b">4<", b">&e;<")
    with pytest.raises(InputError, match="workbook is damaged"):
        read_network(zipped(members))


def test_the_name_inside_the_packing_settles_an_ambiguous_table():
    graph = read_network(gzip.compress(b"1 2 3\n2 3 4\n"), name="net.ADJLIST.gz")
    assert_network(graph, ["12", "13", "23", "24"])


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"],
)
def test_western_encodings(encoding):
    assert_network(read_network(TEXT.encode(encoding)), LINKS)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Jürgen Weiß", "Søren", "François", "Iñigo", "José-María", "ÅSA"]),
        ("mac-roman", ["Jürgen", "Björn", "Käthe", "Günther"]),
        ("cp1250", ["Łukasz", "Michał", "Paweł", "Małgorzata"]),
        ("cp1251", ["Александр", "Мария", "Дмитрий", "Наталья", "Сергей", "Ольга"]),
        ("cp932", ["さくら", "たなか", "山田太郎", "すずき", "ひろし"]),
    ],
)
def test_a_guessed_encoding_is_reported(encoding, names):
    links = [(names[0], name) for name in names[1:]]
    graph = read_network(rows("{a},{b}", links).encode(encoding))
    assert_network(graph, links)
    assert "not UTF-8" in notes(graph)


def test_encoding_override():
    assert_network(
        read_network("Şule,Çağla\n".encode("cp1254"), encoding="cp1254"), [("Şule", "Çağla")]
    )
    for unknown in ("klingon", "rot13", "a\0"):
        with pytest.raises(InputError, match="not a known encoding"):
            read_network(b"a,b", encoding=unknown)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (TEXT.encode() + "Zoë,Kim\n".encode("cp1252"), "Line 6: This is not valid utf-8"),
        (gzip.compress(TEXT.encode())[:-9], "damaged, cut short"),
        (zipped({"may.csv": TEXT, "june.csv": TEXT}), "Several parts.*“may.csv”"),
        (zipped({"mimetype": "", "content.xml": ""}), "OpenDocument"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "not an Excel workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old or password-protected"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "not a text file"),
        (gzip.compress(tarfile.TarInfo("links.csv").tobuf()), "tar archive"),
        (b"<!DOCTYPE html><html>a, b</html>", "web page"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause):
    with pytest.raises(InputError, match=cause):
        read_network(data)
