"""From data values back to literals."""

import struct
from binascii import b2a_base64
from datetime import date
from decimal import Context
from fractions import Fraction
from typing import Any

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDF_LANG_STRING, XSD
from ontols.reasoning.datatypes import spaces
from ontols.reasoning.datatypes.lexical import DAYS_IN_400_YEARS


def literal_of(value: Any) -> m.Literal:
    """A literal for a result of `literal_value` or `ValueSet.values`."""
    space, key = value
    match space:
        case spaces.FRACTIONS:
            return m.Literal(str(key), OWL + "rational")
        case spaces.TAGGED_STRINGS:
            return m.Literal(key[0], RDF_LANG_STRING, key[1])
        case spaces.XML_FRAGMENTS:
            return m.Literal(key.removeprefix("<x>").removesuffix("</x>"), RDF + "XMLLiteral")
        case spaces.LOCAL_TIMES:
            return m.Literal(_date_time(key), XSD + "dateTime")
        case spaces.ZONED_TIMES:
            seconds, offset = key
            zone = "{}{:02}:{:02}".format("-" if offset < 0 else "+", *divmod(abs(offset), 60))
            return m.Literal(_date_time(seconds + 60 * offset) + zone, XSD + "dateTime")
        case spaces.DECIMALS:
            form = _decimal(key)
        case spaces.FLOATS:
            form = _floating(key, ">f")
        case spaces.DOUBLES:
            form = _floating(key, ">d")
        case spaces.BOOLEANS:
            form = "true" if key else "false"
        case spaces.HEX_OCTETS:
            form = key.hex().upper()
        case spaces.BASE64_OCTETS:
            form = b2a_base64(key, newline=False).decode()
        case _:
            form = str(key)
    return m.Literal(form, XSD + space.name)


def _decimal(number: Fraction) -> str:
    digits = number.numerator.bit_length() + number.denominator.bit_length()
    return f"{Context(prec=digits).divide(number.numerator, number.denominator):f}"


def _floating(key: int, layout: str) -> str:
    (size,) = struct.unpack(layout, max(key, ~key).to_bytes(struct.calcsize(layout)))
    form = repr(size).replace("inf", "INF").replace("nan", "NaN")
    return "-" + form if key < 0 else form


def _date_time(seconds: Fraction) -> str:
    minutes, second = divmod(seconds, 60)
    hours, minute = divmod(minutes, 60)
    days, hour = divmod(hours, 24)
    cycles, day_in_cycle = divmod(days - 1, DAYS_IN_400_YEARS)
    day = date.fromordinal(day_in_cycle + 1)
    year = day.year + 400 * (cycles - 1)
    return (
        f"{'-' if year < 0 else ''}{abs(year):04}-{day.month:02}-{day.day:02}"
        f"T{hour:02}:{minute:02}:{'0' if second < 10 else ''}{_decimal(second)}"
    )
