import pytest

from fesr.errors import InputError
from fesr.io import xml_tree
from fesr.io.xml_tree import MOST_DEPTH, parse_xml


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1", "windows-1252"])
def test_the_declared_encoding_is_read(encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?><a><b name="Böschung">1 &lt; 2</b></a>'
    (child,) = parse_xml(text.encode(encoding), "model.xml")
    assert (child.tag, child.get("name"), child.text) == ("b", "Böschung", "1 < 2")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "line 1: the XML is damaged"),
        (b"<a>\n<b>\n</a>", r"line 3: the XML is damaged \(mismatched tag"),
        (b"<a>\n<b>1", "line 2: the XML is damaged"),
        (b"<a>\n&x;</a>", r"line 2: the XML is damaged \(undefined entity"),
        (b'\n<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>', "line 2: a DOCTYPE"),
        (b'<!DOCTYPE a SYSTEM "a.dtd"><a/>', "line 1: a DOCTYPE"),
        (b'<?xml version="1.0" encoding="none"?><a/>', "line 1: the text encoding"),
        (b'<?xml version="1.0" encoding="shift_jis"?><a/>', "line 1: the text encoding"),
    ],
)
def test_a_bad_file_is_refused_by_name_and_line(data, message):
    with pytest.raises(InputError, match=f"^model.xml, {message}"):
        parse_xml(data, "model.xml")


def test_nesting_is_limited():
    assert parse_xml(b"<a>" * MOST_DEPTH + b"</a>" * MOST_DEPTH, "deep.xml").tag == "a"
    with pytest.raises(InputError, match=f"line {MOST_DEPTH + 1}: .* nested"):
        parse_xml(b"<a>\n" * 10**6, "deep.xml")


def test_the_count_of_elements_is_limited(monkeypatch):
    monkeypatch.setattr(xml_tree, "MOST_ELEMENTS", 200)
    assert len(parse_xml(b"<a>" + b"<b/>" * 199 + b"</a>", "long.xml")) == 199
    with pytest.raises(InputError, match="limit of 200 XML elements"):
        parse_xml(b"<a>" + b"<b/>" * 200 + b"</a>", "long.xml")
