"""Streams chosen elements out of XML, never expanding an entity or an external reference."""

import html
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
_MOST_INNER_ELEMENTS = 100_000
_PROLOGUE = r"(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>\s*)*+"
_ENTITY = re.compile(r"&#?\w{1,10};")
_ROOT = re.compile(_PROLOGUE + r"<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    within: "Element | None" = None
    """The record that holds this record."""
    inner: list["Element"] = field(default_factory=list)
    """The wanted elements at any depth within this record, apart from those of other records."""

    def required(self, attribute: str) -> str:
        value = self.attributes.get(attribute, "")
        if not value.strip():
            raise fault(self.line, f"This <{self.tag}> has no {attribute}.")
        return value

    def inherited(self, attribute: str) -> str:
        """An attribute of the nearest record round this one that has it. Empty if none has."""
        outer = self.within
        while outer and attribute not in outer.attributes:
            outer = outer.within
        return outer.attributes[attribute].strip() if outer else ""

    def first(self, tag: str) -> "Element | None":
        return next((element for element in self.inner if element.tag == tag), None)


def without_entities(text: str) -> str:
    """Text with `&#233;` and `&eacute;` as characters, which GML, DOT and Pajek take from HTML."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def root_tag(opening: str) -> str | None:
    found = _ROOT.match(opening)
    return found[1].lower() if found else None


def records(text: str, tags: Collection[str], inner: Collection[str] = ()) -> Iterator[Element]:
    """Each element with one of `tags`, as it closes, holding its elements with one of `inner`.

    Namespaces are disregarded.
    """
    from defusedxml.expatreader import create_parser

    if text.count("<") > 2 * limits.MAX_PARTS:
        raise limits.beyond_limit(limits.MAX_PARTS, "elements")
    limits.check_links(text.count("<edge "))
    content = text.lstrip()
    # A DOCTYPE may name an outside file; the parser passes over it unread.
    parser = create_parser(forbid_entities=True, forbid_external=False)
    collector = _Collector(parser, tags, inner, text.count("\n", 0, len(text) - len(content)))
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
    def __init__(
        self, parser: Any, tags: Collection[str], inner: Collection[str], lines_above: int
    ) -> None:
        super().__init__()
        self.lines_above = lines_above
        self.unbroken = 0
        self._parser = parser
        self._tags, self._inner = tags, inner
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
        # SAX's wrapper makes each look-up several times slower than a dictionary's.
        element = Element(name.rpartition(":")[2], dict(attrs.items()), self.line)
        self.unbroken = 0
        self._open.append(element)
        if len(self._open) > limits.MAX_NESTING:
            raise limits.beyond_limit(limits.MAX_NESTING, "levels of nesting")
        if element.tag in self._tags:
            element.within = self._open_records[-1] if self._open_records else None
            self._open_records.append(element)
        elif self._open_records and element.tag in self._inner:
            self._open_records[-1].inner.append(element)
            if len(self._open_records[-1].inner) > _MOST_INNER_ELEMENTS:
                raise limits.beyond_limit(_MOST_INNER_ELEMENTS, "values of one person or link")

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
        """Gives the open element its text, which is the first run in it that is not blank."""
        if self._text:
            if not self._open[-1].text.strip():
                self._open[-1].text = "".join(self._text)
            self._text.clear()
