"""Streams chosen elements out of XML, never expanding an entity or an external reference."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler

from defusedxml import DefusedXmlException

from tba_core.networks.files import limits
from tba_core.networks.files.memory import look_at_memory
from tba_core.networks.files.messages import fault

_CHUNK = 2**18
_MOST_INNER_ELEMENTS = 10_000
_PROLOGUE = r"(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>\s*)*+"
_ROOT = re.compile(_PROLOGUE + r"<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)


@dataclass(slots=True)
class Element:
    tag: str
    attributes: Any
    line: int
    text: str = ""
    within: "Element | None" = None
    """Of a record: the record that holds it."""
    inner: list["Element"] = field(default_factory=list)
    """Of a record: the elements at any depth within it, apart from other records."""

    def required(self, attribute: str) -> str:
        value: str = self.attributes.get(attribute, "")
        if not value.strip():
            raise fault(self.line, f"This <{self.tag}> has no {attribute}.")
        return value

    def first(self, tag: str) -> "Element | None":
        return next((element for element in self.inner if element.tag == tag), None)


def root_tag(opening: str) -> str | None:
    found = _ROOT.match(opening)
    return found[1].lower() if found else None


def records(text: str, tags: Collection[str]) -> Iterator[Element]:
    """Each element with one of these tags, as it closes. Namespaces are disregarded."""
    from defusedxml.expatreader import create_parser

    if text.count("<") > 2 * limits.MAX_PARTS:
        raise limits.beyond_limit(limits.MAX_PARTS, "elements")
    limits.check_links(text.count("<edge "))
    content = text.lstrip()
    # A DOCTYPE may name an outside file; the parser passes over it unread.
    parser = create_parser(forbid_entities=True, forbid_external=False)
    collector = _Collector(parser, tags, text.count("\n", 0, len(text) - len(content)))
    parser.setContentHandler(collector)
    cause = "The XML is broken ({}). Mend it or export the file again."
    try:
        for start in range(0, len(content) or 1, _CHUNK):
            look_at_memory()
            collector.unbroken += _CHUNK
            parser.feed(content[start : start + _CHUNK])
            if collector.unbroken > limits.MAX_LINE_LENGTH:
                raise limits.beyond_limit(limits.MAX_LINE_LENGTH, "characters in one element")
            yield from collector.take()
        cause = "The XML ends early, so the file was cut short. Export or fetch it again."
        parser.close()
        yield from collector.take()
    except SAXParseException as error:
        line = (error.getLineNumber() or 1) + collector.lines_above
        raise fault(line, cause.format(error.getMessage())) from error
    except DefusedXmlException as error:
        raise fault(
            collector.line, "The XML defines entities, which are never expanded. Remove them."
        ) from error


class _Collector(ContentHandler):
    def __init__(self, parser: Any, tags: Collection[str], lines_above: int) -> None:
        super().__init__()
        self.lines_above = lines_above
        self.unbroken = 0
        self._parser = parser
        self._tags = tags
        self._open: list[Element] = []
        self._open_records: list[Element] = []
        self._closed: list[Element] = []
        self._text: list[str] = []

    @property
    def line(self) -> int:
        return self._parser.getLineNumber() + self.lines_above

    def take(self) -> list[Element]:
        closed, self._closed = self._closed, []
        return closed

    def startElement(self, name: str, attrs: Any) -> None:
        self._keep_text()
        element = Element(name.rpartition(":")[2], attrs, self.line)
        self.unbroken = 0
        self._open.append(element)
        if len(self._open) > limits.MAX_NESTING:
            raise limits.beyond_limit(limits.MAX_NESTING, "levels of nesting")
        if element.tag in self._tags:
            element.within = self._open_records[-1] if self._open_records else None
            self._open_records.append(element)
        elif self._open_records and len(self._open_records[-1].inner) < _MOST_INNER_ELEMENTS:
            self._open_records[-1].inner.append(element)

    def endElement(self, name: str) -> None:
        self._keep_text()
        if self._open.pop().tag in self._tags:
            self._closed.append(self._open_records.pop())

    def characters(self, content: str) -> None:
        if self._open_records:
            self._text.append(content)

    def skippedEntity(self, name: str) -> None:
        raise fault(self.line, f"The XML uses the entity &{name};, which is never expanded.")

    def _keep_text(self) -> None:
        """An element's text is the first run in it that is not blank."""
        if self._text:
            if not self._open[-1].text.strip():
                self._open[-1].text = "".join(self._text)
            self._text.clear()
