import gzip
import io
import tracemalloc
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tba_core.errors import InputError
from tba_core.networks.files import READERS, limits, read_network
from tba_core.networks.files.reading import preview
from tests.core.networks.files.checks import INPUTS, parse_network

SAMPLES = [path.read_bytes() for path in sorted(INPUTS.parent.glob("[it]*s/[!.]*"))]
PIECES = [*"\n\n\n,,;\t \"'#%01aB-:[]{}|*", "source", "target", "Friend 1", "1.0", "²", "Total"]
OVERRIDES = st.fixed_dictionaries(
    {}, optional={"format": st.sampled_from(list(READERS)), "header": st.booleans()}
)


def read_or_refuse(data, options):
    with suppress(InputError):
        preview(data, **options)
    with suppress(InputError):
        graph = read_network(data, **options)
        assert all(isinstance(name, str) and name for name in graph)
        assert all(a != b for a, b in graph.edges)


@settings(max_examples=500)
@given(st.sampled_from(SAMPLES), st.data(), OVERRIDES)
def test_damaged_files_raise_only_input_error(sample, data, options):
    start = data.draw(st.integers(0, len(sample)))
    lost = data.draw(st.integers(0, 8) | st.just(len(sample)))
    added = data.draw(st.binary(max_size=3) | st.sampled_from(PIECES).map(str.encode))
    read_or_refuse(sample[:start] + added + sample[start + lost :], options)


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=30), OVERRIDES)
def test_jumbled_tables_raise_only_input_error(pieces, options):
    read_or_refuse("".join(pieces).encode(), options)


def test_entities_are_never_expanded(tmp_path):
    outside = tmp_path / "outside.txt"
    outside.write_text("Kim")
    body = '<graphml><node id="a"><data key="name">&who;</data></node></graphml>'
    for definition in ('"Kim"', f'SYSTEM "{outside.as_uri()}"'):
        with pytest.raises(InputError, match="never expanded"):
            parse_network(f"<!DOCTYPE graphml [<!ENTITY who {definition}>]>{body}")
    outside.write_text('<!ENTITY who "Kim">')
    with pytest.raises(InputError, match="never expanded"):
        parse_network(f'<!DOCTYPE graphml SYSTEM "{outside.as_uri()}">{body}')


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("<graphml>" + "<a>" * 101, "levels of nesting"),
        ("graph [ " * 101, "levels of nesting"),
        ("[" * 100_000, "levels of nesting"),
        ("*Vertices 99999999999\n", "people"),
        ("%%MatrixMarket\n99999999999 99999999999 1\n", "people"),
        ("%%MatrixMarket\n9 9 99999999999\n", "links"),
    ],
    ids=lambda value: value[:20],
)
def test_stated_limits(text, unit):
    with pytest.raises(InputError, match=f"{unit}, which is the limit"):
        parse_network(text)


@pytest.mark.parametrize("limit", ["MAX_LINKS", "MAX_PEOPLE", "MAX_LINES"])
def test_a_limit_is_the_most_that_is_read(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    assert len(parse_network("a b\nb c\nc a\n")) == 3
    with pytest.raises(InputError, match="more than 3 "):
        parse_network("a b\nb c\nc a\nc d\n")


@pytest.mark.usefixtures("alone")
def test_unpacking_stops_at_the_limit(monkeypatch):
    packed = gzip.compress(b"1 2\n" * 2**18) * 100
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2 * 2**20)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="more than 2 MB"):
            read_network(packed)
        assert tracemalloc.get_traced_memory()[1] < 10 * 2**20
    finally:
        tracemalloc.stop()


METHODS = [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA]


def zip_of(members, method, stated_size=None):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
        if stated_size:
            archive.getinfo(name).file_size = stated_size
    return file.getvalue()


@pytest.mark.parametrize("method", METHODS)
def test_a_zip_of_any_method_is_read_whole(method):
    text = "# a comment\n" * 300_000 + "a b\nb c\n"
    assert read_network(zip_of({"links.txt": text}, method)).size() == 2


@pytest.mark.parametrize("method", METHODS[1:])
@pytest.mark.parametrize("beside", [None, "people.csv", "[Content_Types].xml"])
@pytest.mark.usefixtures("alone")
def test_a_zip_that_understates_its_size_is_refused_before_it_swells(method, beside):
    members = ({beside: "x"} if beside else {}) | {"xl/workbook.xml": bytes(40 * 2**20)}
    packed = zip_of(members, method, stated_size=100)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="damaged"):
            read_network(packed)
        assert tracemalloc.get_traced_memory()[1] < 15 * 2**20
    finally:
        tracemalloc.stop()


def test_json_may_be_nested_as_deep_as_the_limit_and_no_deeper():
    def nested(levels):
        return b'{"nodes": [1, 2], "links": [[1, 2]], "x": %s}' % (b"[" * levels + b"]" * levels)

    assert read_network(nested(99)).size() == 1
    with pytest.raises(InputError, match="100 levels"):
        read_network(nested(100))
