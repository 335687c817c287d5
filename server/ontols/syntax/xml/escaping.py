"""Text as XML character data and attribute values."""

import re
from typing import Final

from ontols.syntax.reading import Inexpressible

_IN_TEXT: Final = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE: Final = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})
_FORBIDDEN: Final = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape_text(text: str) -> str:
    return text.translate(_IN_TEXT)


def escape_attribute(value: str) -> str:
    """`value` for use between double quotes."""
    return value.translate(_IN_ATTRIBUTE)


def is_expressible(text: str) -> bool:
    """Whether XML 1.0 can hold `text`: it has no way to write most control characters."""
    return _FORBIDDEN.search(text) is None


def require_expressible(*texts: str | None) -> None:
    if not is_expressible("".join(filter(None, texts))):
        raise Inexpressible("XML cannot hold control characters")
