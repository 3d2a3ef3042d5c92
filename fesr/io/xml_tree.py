"""Parsing XML that nobody vouches for: no DTD, no entities, and limits on its size."""

from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from fesr.errors import InputError

MOST_DEPTH = 100
MOST_ELEMENTS = 3_000_000


class _LimitedBuilder(TreeBuilder):
    depth = count = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        self.depth += 1
        self.count += 1
        if self.depth > MOST_DEPTH:
            raise InputError(f"its elements are nested beyond the limit of {MOST_DEPTH} levels")
        if self.count > MOST_ELEMENTS:
            raise InputError(f"it is over the limit of {MOST_ELEMENTS:,} XML elements")
        return super().start(tag, attrs)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag)


def parse_xml(data: bytes, name: str) -> Element:
    """The root element. An error names the file by `name`, and gives the line."""
    parser = DefusedXMLParser(target=_LimitedBuilder(), forbid_dtd=True)
    expat = parser.parser
    try:
        parser.feed(data)
        return parser.close()
    except ParseError as error:
        line, fault = error.position[0], f"the XML is damaged ({ErrorString(error.code)})"
    except DefusedXmlException:
        line, fault = expat.CurrentLineNumber, "a DOCTYPE or an entity is not allowed; remove it"
    except InputError as error:
        line, fault = expat.CurrentLineNumber, str(error)
    except (LookupError, ValueError):  # from the codec that the XML declaration names
        line, fault = 1, "the text encoding is not known; save the file as UTF-8"
    raise InputError(f"{name}, line {line}: {fault}")
