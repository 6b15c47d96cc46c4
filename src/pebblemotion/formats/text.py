"""The one decoder that every text format reads through."""

import codecs
from pathlib import Path

from pebblemotion.errors import InputError


def read_text(path: Path) -> str:
    """The file's text, with any byte-order mark gone and every line ending as a newline."""
    data = path.read_bytes()
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line}: not UTF-8 or UTF-16 text") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
