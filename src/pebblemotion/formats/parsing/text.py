"""The one decoder that every text format reads through, and the lines and numbers in its text."""

import codecs
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from pebblemotion.errors import InputError
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing.ceilings import MAX_FILE_BYTES
from pebblemotion.model.names import shown

_BLOCK = 1 << 20
# UTF-32 comes first, as its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BINARY_KINDS = {
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"PK\x03\x04": "a zip archive, workbook or .npz; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an old Office document; save the sheet as CSV",
    b"\x93NUMPY": "a NumPy array; in Python, give it to Board.from_grid",
    b"%PDF-": "a PDF document",
}
_IMAGE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|BM.{4}\0{4}|II\*\0|MM\0\*"
    rb"|P[1-6]\r?\n|P[56] \d+ \d+ 255\s",
    re.S,
)
_NOT_CODE_PAGES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")
_XML_DECLARATION = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w.-]+)", re.I)
# Western text has its accents in ones and twos. Other code pages, read as Windows-1252, give
# longer runs, capitals or symbols inside words, and signs that nobody types.
_NOT_WESTERN = re.compile(
    r"[^\0-\x7f\xa0]{3}|[ÂÃ][¡-¿]|[a-z][À-ÖØ-ÞŠŒŽŸ]|[¢£©®±²³¶¹¼½¾†‡‰][^\W\d_]"
    r"|[\ufffd\u0192\u201a\u02c6\xa4-\xa6\xa8\xac\xaf\xb8]"
)
_WHOLE = re.compile(r"\s*([-+]?[0-9]{1,18})((?:\.[0-9]{0,30})?(?:[eE][-+]?0?[0-9])?)\s*")


def read_text(path: Path, encoding: str | None = None) -> str:
    """The file's text, with any byte-order mark gone and every line ending as a newline.

    `encoding` is the code page to use if the file turns out not to be Unicode.
    """
    if encoding is not None:
        require_codec(encoding)
    return text_of(path, read_bytes(path, _refuse_binary), encoding)


def text_of(path: Path, data: bytes | bytearray, encoding: str | None = None) -> str:
    """The same for a file whose bytes have been read."""
    if marked := _marked_encoding(data):
        text = _decoded(data, marked)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = _from_code_page(path, data, encoding)
    text = _with_newlines(text).lstrip("\ufeff").removesuffix("\x1a")
    if "\0" in text:
        raise InputError(f"line {line_at(text, text.index(chr(0)))}: a NUL byte; this is not text")
    return text


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, trimmed, with its number from 1."""
    number, offset = 1, 0
    for line in re.finditer(r"\S[^\n]*", text):
        number += text.count("\n", offset, line.start())
        offset = line.end()
        yield number, line[0].rstrip()


def uncommented_lines(text: str) -> Iterator[tuple[int, str]]:
    """As `numbered_lines`, without those that begin with "#"."""
    return ((number, line) for number, line in numbered_lines(text) if line[0] != "#")


def inert(text: str) -> str:
    """`text` with escape codes and other unprintable characters spelled out. Lines stay."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def whole_number(text: str) -> int | None:
    """The integer that `text` spells, even as a spreadsheet's "3.0" or "3E+00"; or None."""
    if not (number := _WHOLE.fullmatch(text)):
        return None
    if not number[2]:
        return int(number[1])
    return int(value) if (value := float(number[0].strip())).is_integer() else None


def read_bytes(path: Path, inspect: Callable[[bytearray], object] = len) -> bytearray:
    """The file's bytes. `inspect` sees the first of them, and may refuse the rest."""
    too_large = InputError(f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    if path.stat().st_size > MAX_FILE_BYTES:
        raise too_large
    with path.open("rb") as file:
        data = bytearray(file.read(_BLOCK))
        inspect(data)
        # A pipe has no size to ask for beforehand.
        while block := file.read(_BLOCK):
            data += block
            if len(data) > MAX_FILE_BYTES:
                raise too_large
    return data


def _refuse_binary(opening: bytearray) -> None:
    for signature, kind in _BINARY_KINDS.items():
        if opening.startswith(signature):
            raise InputError(f"this is not text but {kind}")
    if _IMAGE.match(opening):
        raise InputError(
            "this is not text but an image; for a ROS occupancy map, give the .yaml that names it"
        )
    if opening.startswith(bytes(4)):
        raise InputError("line 1: a NUL byte; this is not text")


def _marked_encoding(data: bytes | bytearray) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero halves of its digits and punctuation.
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) // 4 + even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) // 4 + odd.count(0) else None


def _from_code_page(path: Path, data: bytes | bytearray, encoding: str | None) -> str:
    if encoding is None and (declared := _XML_DECLARATION.match(data)):
        encoding = declared[1].decode()
        require_codec(encoding)
        if codecs.lookup(encoding).name.startswith("utf"):
            encoding = None  # An editor changed the encoding and left the declaration.
    if encoding is None and 0 in data:
        line = data.count(b"\n", 0, data.index(0)) + 1
        raise InputError(f"line {line}: a NUL byte; this is not text")
    if encoding:
        return _decoded(data, encoding)
    text = _with_newlines(data.decode("cp1252", "replace"))
    as_utf8 = _with_newlines(data.decode("utf-8", "replace"))
    strays = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) >= 2 * strays:
        text, offset = as_utf8, as_utf8.index("\ufffd")
        cause = "is not UTF-8, though other parts of the file are"
    elif doubt := _NOT_WESTERN.search(text):
        offset, cause = doubt.start(), "is in a code page that cannot be told from its bytes"
    else:
        note(f"{path} is not Unicode and was read as Windows-1252; --encoding names another")
        return text
    line = line_at(text, offset)
    raise InputError(
        f"line {line}: {shown(text.split(chr(10))[line - 1].strip())} {cause}; "
        "save the file as UTF-8, or give --encoding, such as cp1251 or shift_jis"
    )


def _decoded(data: bytes | bytearray, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = _with_newlines(data[: error.start].decode(encoding, "replace"))
        raise InputError(
            f"line {line_at(before, len(before))}: the bytes "
            f"{data[error.start : error.end].hex(' ')} are not {encoding} text"
        ) from None


def require_codec(encoding: str) -> None:
    try:
        "a".encode(encoding)
        if codecs.lookup(encoding).name not in _NOT_CODE_PAGES:
            return
    except (LookupError, ValueError):
        pass
    raise InputError(f"unknown encoding {shown(encoding)}; examples are cp1251 and shift_jis")


def _with_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")
