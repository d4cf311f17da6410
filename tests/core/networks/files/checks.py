import io
import zipfile
from pathlib import Path

from tba_core import read_network

INPUTS = Path(__file__).parent / "inputs"

LINKS = [("Zoë", "Ana María"), ("Zoë", "René"), ("Ana María", "René"), ("René", "Kim")]
NUMBERED = [("1", "2"), ("1", "3"), ("2", "3"), ("3", "4")]


def pairs(links):
    return {frozenset(link) for link in links}


def assert_network(graph, links, loners=()):
    assert pairs(graph.edges) == pairs(links)
    assert set(graph) == {name for link in links for name in link} | set(loners)


def notes(graph):
    return " ".join(graph.graph["notes"])


def rows(template, links=LINKS):
    """A line for each link; the template may use its ends a and b and its number n."""
    return "".join(template.format(a=a, b=b, n=n) + "\n" for n, (a, b) in enumerate(links, 1))


def parse_network(text, **options):
    """As the app reads pasted text."""
    return read_network(text.encode(errors="replace"), **options)


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()
