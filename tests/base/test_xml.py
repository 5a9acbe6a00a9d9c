import pytest
from hypothesis import given
from hypothesis import strategies as st

from base.errors import FileError
from base.xml import escape_text, parse_xml, quote_attribute, stream_xml


def test_mixed_content_namespaces_and_lines():
    root = parse_xml('\n<a xmlns="urn:a" xml:lang="en">one\n<b n="1">two</b>&amp;</a>', "f")
    assert (root.name, root.namespace, root.attributes) == ("a", "urn:a", {"xml:lang": "en"})
    assert root.children[::2] == ["one\n", "&"]
    assert (root.elements("b")[0].line, root.text) == (3, "one\ntwo&")


@pytest.mark.parametrize(
    ("declared", "actual"), [("ISO-8859-2",) * 2, ("Shift_JIS",) * 2, ("UTF-8", "utf-16")]
)
def test_encodings(declared, actual):
    document = f'<?xml version="1.0" encoding="{declared}"?><a>§</a>'
    assert parse_xml(document.encode(actual), "f").text == "§"


def test_a_doctype_is_allowed():
    assert parse_xml('<!DOCTYPE a PUBLIC "-//A//EN" "absent.dtd"><a>b</a>', "f").text == "b"


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        ('<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>', "not expanded"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>', "not expanded"),
        ('<!DOCTYPE a SYSTEM "absent.dtd"><a>&e;</a>', "not expanded"),
        ("<a>" * 201, "limit of 200"),
        ("<a>\nAT&T</a>", "line 2.*malformed"),
        ("", "malformed"),
    ],
)
def test_refusals(document, cause):
    with pytest.raises(FileError, match=cause):
        parse_xml(document, "f")


def test_streaming_yields_every_child_whole():
    text = "<a>" + "".join(f"<b><c>{n}</c>{'.' * 999}</b>" for n in range(2500)) + "</a>"
    numbers = [child.elements()[0].text for _, child in stream_xml(text, "f")]
    assert numbers == [str(n) for n in range(2500)]


@given(st.text("a<>&\"' \n\t\r]é"))
def test_escaped_text_reads_back(text):
    root = parse_xml(f"<a b={quote_attribute(text)}>{escape_text(text)}</a>", "f")
    assert root.text == root.attributes["b"] == text
