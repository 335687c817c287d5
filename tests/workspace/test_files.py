"""URIs as editors and ontologies write them, on Windows and elsewhere."""

import os

import pytest

from ontols.workspace.files import file_name_in, is_at_hand, path_from, path_of, write_bytes
from tests.support.files import write_files


@pytest.mark.parametrize(
    ("uri", "on_windows", "elsewhere"),
    [
        ("file:///c%3A/a%20b/x.dl", "c:/a b/x.dl", "/c:/a b/x.dl"),
        ("FILE:/C:/x.dl", "C:/x.dl", "/C:/x.dl"),
        ("file://LocalHost/x%23.dl", "/x#.dl", "/x#.dl"),
        ("file://C:/x.dl", "C:/x.dl", None),
        (r"C:\x.dl", r"C:\x.dl", None),
        ("file://host/share/x.dl", "//host/share/x.dl", None),
        ("file:////host/share/x.dl", "//host/share/x.dl", None),
        ("file://wsl%24/Debian/x.dl", "//wsl$/Debian/x.dl", None),
        ("file://", None, None),
        ("file:///x%00.dl", None, None),
        ("untitled:x.dl", None, None),
    ],
)
def test_the_file_that_a_uri_names(uri, on_windows, elsewhere):
    assert (file_name_in(uri, True), file_name_in(uri, False)) == (on_windows, elsewhere)


@pytest.mark.parametrize(
    ("name", "origin", "expected"),
    [
        ("C:/x.dl", r"\\host\share\a.dl", True),
        ("//HOST/share/lib/x.dl", r"\\host\Share\a.dl", True),
        ("//host/share/x.dl", r"C:\a.dl", False),
        ("//host/share/x.dl", "", False),
        ("//other/share/x.dl", r"\\host\share\a.dl", False),
        (r"/\other\share\x.dl", r"C:\a.dl", False),
        ("//?/UNC/other/share/x.dl", r"\\?\C:\a.dl", False),
        ("///other/share/x.dl", "", False),
    ],
)
def test_a_file_leads_to_no_share_but_its_own(name, origin, expected):
    assert is_at_hand(name, origin) is expected


def test_a_path_survives_its_uri(tmp_path):
    path = tmp_path.resolve() / "é 100% #1.dl"
    assert path_of(path.as_uri()) == path_from(None, path.as_uri()) == path


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    file = write_files(tmp_path, {"a.dl": "kept"})
    monkeypatch.setattr(os, "access", lambda *_: False)  # no mode would stop an administrator
    with pytest.raises(PermissionError):
        write_bytes(file, b"")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["kept"]
