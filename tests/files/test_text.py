import errno
import os
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sawtech.errors import InputError
from sawtech.files.text import MEGABYTE, decode, read_bytes, safe_name, write_whole


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_with_or_without_a_mark(mark, encoding, line_end):
    text = 'Пила;1¼"\nPiła;15 °C\n'
    assert decode((mark + text.replace("\n", line_end)).encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ('width = "1¼ in"', "cp1252"),
        ('rim_heating = "15 °C"', "cp1252"),
        ("20 µm", "cp1252"),
        ("0.5 kg·m², 7850 kg/m³, 12 N/mm²", "cp1252"),
        ("Größe der Säge – Müller’s “Nº 2”", "cp1252"),
        ("Scie à ruban, créée à Sept-Îles", "cp1252"),
        ("Ylä-Savo, jäähdytys, Ø 600", "cp1252"),
        ("name;width\nЛенточная пила 1;200", "cp1251"),
        ("Иванов", "cp1251"),
        ("Piła taśmowa, Łódź", "cp1250"),
        ("Säge für Späne", "cp850"),
    ],
)
def test_short_text_in_a_code_page(text, page):
    assert decode(text.encode(page)) == text


def test_a_stray_byte_does_not_spoil_utf_8():
    assert decode("Säge, Größe 1¼, ".encode() + b"15 \xb0C") == "Säge, Größe 1¼, 15 °C"


def test_the_systems_code_page_settles_a_doubt(monkeypatch):
    monkeypatch.setattr("sawtech.files.code_pages.locale.getencoding", lambda: "cp1250")
    assert decode("Kotouč".encode("cp1250")) == "Kotouč"


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", b"\xff\xfea\0b"])
def test_what_is_not_text_is_refused(data):
    with pytest.raises(InputError, match="not a text file"):
        decode(data)


def test_reading_names_the_file_and_the_cause(tmp_path):
    path = tmp_path / "job.toml"
    with pytest.raises(InputError, match=r"job\.toml does not exist"):
        read_bytes(path, MEGABYTE, "job file")
    with pytest.raises(InputError, match="is a folder"):
        read_bytes(tmp_path, MEGABYTE, "job file")
    path.write_bytes(bytes(MEGABYTE))
    assert len(read_bytes(path, MEGABYTE, "job file")) == MEGABYTE
    path.write_bytes(bytes(MEGABYTE + 1))
    with pytest.raises(InputError, match=r"job\.toml is larger than the limit of 1 MB"):
        read_bytes(path, MEGABYTE, "job file")


@pytest.mark.parametrize(("code", "words"), [(errno.ENOSPC, "full"), (errno.EROFS, "read-only")])
def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch, code, words):
    def fail(_):
        raise OSError(code, os.strerror(code))

    path = tmp_path / "report.pdf"
    write_whole(path, b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=words):
        write_whole(path, b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('Headrig 1/2: 36"', "Headrig 1-2- 36-"),
        ("../up", "-up"),
        ("con.pdf", "_con.pdf"),
        ("Conveyor", "Conveyor"),
        ("Пила\n2. ", "Пила 2"),
        ("..", "untitled"),
    ],
)
def test_safe_names(text, name):
    assert safe_name(text) == name


@given(st.text(st.characters(), max_size=400))
def test_any_text_gives_a_valid_name(text):
    name = safe_name(text)
    assert 0 < len(name.encode()) < 128
    assert not re.search(r'[<>:"/\\|?*\0-\x1f]|[. ]$', name)


@pytest.mark.parametrize("refusals", [2, 99])
def test_a_file_that_is_held_open_is_tried_again(tmp_path, monkeypatch, refusals):
    (path := tmp_path / "report.pdf").write_bytes(b"old")
    rename, pauses = os.replace, []

    def held_open(source, target):
        if len(pauses) < refusals:  # as Windows answers
            raise PermissionError(errno.EACCES, "Access is denied", source, None, target)
        rename(source, target)

    monkeypatch.setattr("os.replace", held_open)
    monkeypatch.setattr("time.sleep", pauses.append)
    if refusals == 2:
        write_whole(path, b"new")
    else:
        with pytest.raises(InputError, match="another program has it open"):
            write_whole(path, b"new")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [
        b"new" if refusals == 2 else b"old"
    ]
    assert sum(pauses) < 2
