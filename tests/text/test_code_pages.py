import pytest

from wofp.errors import FileError, WofpError
from wofp.text.files import read_text
from wofp.text.settings import codec_name, reading

SAVED = [
    ("cp1250", "Juče će doći."),
    ("cp1250", "Może być źle."),
    ("iso8859-2", "Chce byť doma."),
    ("cp852", "Kuća je mala."),
    ("cp850", "Er weiß es."),
    ("cp850", "Das ist ähnlich."),
    ("cp850", "Wir öffnen es."),
    ("mac-roman", "Das ist groß."),
    ("cp1254", "Işık yandı."),
    ("cp1257", "Aš einu į namą."),
    ("cp1251", "Он да."),
    ("cp1251", "Иван читает."),
    ("koi8-r", "Иван читает."),
    ("cp1253", "Ο Νίκος τρέχει."),
    ("shift-jis", "太郎が来た。"),
    ("gbk", "他来了。"),
]


def read(path, encoding=None):
    warnings = []
    with reading(encoding, warnings.append):
        try:
            return read_text(path), warnings
        except FileError as error:
            return None, list(error.diagnostics)


@pytest.mark.parametrize(
    ("encoding", "line"), [*SAVED, ("iso2022-jp", "太郎"), ("utf-16-le", "太郎")]
)
def test_a_named_encoding_is_read(saved, encoding, line):
    assert read(saved(f"ok\n{line}\n".encode(encoding)), encoding) == (f"ok\n{line}\n", [])


@pytest.mark.parametrize(("encoding", "line"), SAVED)
def test_no_other_code_page_passes_in_silence(saved, encoding, line):
    _, (found,) = read(saved(f"ok\n{line}\n{line}\n".encode(encoding)))
    assert (found.code, found.place.line) == ("encoding", 2) and "--encoding" in str(found)


@pytest.mark.parametrize(("encoding", "line"), [SAVED[at] for at in (0, 4, 8, 11, 13)])
def test_the_right_code_page_is_among_those_offered(saved, encoding, line):
    assert f"--encoding {encoding} gives" in read(saved(line.encode(encoding)))[1][0].mend


@pytest.mark.parametrize("line", ["„Süße Grüße“ – für 3 € …", "Geht’s ins »Café«? § 3, 5 °C"])
def test_what_the_code_pages_of_windows_agree_on_needs_no_warning(saved, line):
    assert read(saved(line.encode("cp1252"))) == (line, [])


def test_a_doubtful_line_is_still_read_as_windows_1252(saved):
    text, (found,) = read(saved("très âgé".encode("latin-1")))
    assert (text, found.severity) == ("très âgé", "warning")


@pytest.mark.parametrize("own", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("named", ["cp1250", "utf-16", "utf-8"])
def test_unicode_stays_unicode(saved, own, named):
    assert read(saved("kuća ʔə".encode(own)), named) == ("kuća ʔə", [])


def test_a_line_that_is_utf_8_by_chance_or_by_pasting(saved):
    data = "Так\nНі\n".encode("cp1251") + "Іван\n".encode()
    assert read(saved(data), "cp1251") == ("Так\nНі\nІван\n", [])


def test_a_line_that_is_not_in_the_named_encoding_is_an_error(saved):
    text, (found,) = read(saved("ok\nschön".encode("latin-1")), "utf-8")
    assert (text, found.place.line) == (None, 2)


@pytest.mark.parametrize("name", ["", "klingon", "rot13", "zip", "cp037", "utf-7", "a\0"])
def test_what_is_no_encoding_of_text_files_is_refused(name):
    with pytest.raises(WofpError, match="no encoding"):
        codec_name(name)
