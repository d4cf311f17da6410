"""What a release read rightly is still read the same, and what it wrote is still written."""

import io
import json
from pathlib import Path

import networkx as nx
import pytest

from tests.released import reading_probe as probe

RECORD = json.loads(Path(__file__).with_name("reading_record.json").read_text(encoding="utf-8"))
OTHER_READERS = {"graphml": nx.read_graphml, "gexf": nx.read_gexf}


@pytest.mark.parametrize("name", RECORD["read"])
def test_a_file_gives_the_people_links_and_details_that_it_gave(name):
    assert probe.read_case(name) == RECORD["read"][name]


@pytest.mark.parametrize("format", probe.WRITTEN_FORMATS)
def test_a_file_that_the_release_wrote_opens_whole(format):
    released = RECORD["written"][format]
    assert probe.read(released["text"].encode(), {}) == released["read"]


@pytest.mark.parametrize("format", probe.WRITTEN_FORMATS)
def test_other_programs_find_in_a_written_file_what_they_found(format):
    def content(text):
        if format not in OTHER_READERS:
            return text
        return probe.described(OTHER_READERS[format](io.BytesIO(text.encode())))  # XML has a date

    assert content(probe.write(format)) == content(RECORD["written"][format]["text"])
