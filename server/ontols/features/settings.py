"""The settings for a document: those of the nearest `ontols.toml`, over the client's own."""

from __future__ import annotations

import typing
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Final, get_args

import msgspec

from ontols.syntax.decoding import decode
from ontols.syntax.reading import Severity
from ontols.workspace.files import cause_of

FILE_NAME: Final = "ontols.toml"

Profile = typing.Literal["EL", "QL", "RL"]
Positive = typing.Annotated[float, msgspec.Meta(gt=0, le=1e9)]
Level = Severity | typing.Literal["off"]

CHECKS: Final = (
    "cyclic-definition",
    "deprecated",
    "duplicate-label",
    "empty-property",
    "encoding",
    "equivalent-classes",
    "ill-typed-literal",
    "look-alike",
    "low-degree",
    "nonstandard",
    "profile",
    "punning",
    "undeclared",
    "unknown-name",
    "unknown-prefix",
    "unused",
)
"""The codes that can be switched off, or given another severity."""


class Settings(msgspec.Struct, frozen=True, rename="kebab"):
    """A field added here is read from the file and from the client, and checked by its type."""

    profile: Profile | None = None
    checks: dict[str, Level | bool] = {}
    languages: tuple[str, ...] = ()
    notation: typing.Literal["dl", "manchester"] = "dl"
    label_hints: bool = True
    superclass_hints: bool = False
    timeout: Positive | None = None
    download_limit: Positive = 256.0
    download_timeout: Positive = 300.0
    problems: tuple[str, ...] = ()
    """What was wrong with the settings, and so was ignored. It is no setting itself."""

    def is_on(self, code: str) -> bool:
        return self.checks.get(code) not in (False, "off")

    def severity(self, code: str, default: Severity) -> Severity:
        level = self.checks.get(code, True)
        return default if isinstance(level, bool) or level == "off" else level


_TYPES: Final = {
    field.encode_name: field.type
    for field in msgspec.structs.fields(Settings)
    if field.name != "problems"
}


def settings_for(path: Path | None, client: Mapping[str, Any] | None = None) -> Settings:
    """Read the settings anew. A faulty one is reported, and the others still count."""
    problems: list[str] = []
    values = _valid(client or {}, "the editor's settings", problems)
    if (file := _nearest(path)) is not None:
        own = _valid(_table(file, problems), str(file), problems)
        values |= own | {"checks": values.get("checks", {}) | own.get("checks", {})}
    return msgspec.convert(values | {"problems": problems}, Settings)


def _nearest(path: Path | None) -> Path | None:
    for folder in path.parents if path else ():
        try:
            if (folder / FILE_NAME).is_file():
                return folder / FILE_NAME
        except OSError:
            return None
    return None


def _table(file: Path, problems: list[str]) -> dict[str, Any]:
    import tomllib

    try:
        text = decode(file.read_bytes()).text.removeprefix("\ufeff")
        return tomllib.loads("\n".join(text.replace("\xa0", " ").splitlines()))
    except OSError as error:
        problems.append(f"{file} cannot be read: {cause_of(error)}")
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        problems.append(f"{file} is ignored: {error}")
    return {}


def _valid(table: Mapping[str, Any], source: str, problems: list[str]) -> dict[str, Any]:
    valid: dict[str, Any] = {}
    for key, value in table.items():
        if key not in _TYPES:
            problems.append(f"{source}: {_unknown('setting', key, tuple(_TYPES))}")
        elif key == "checks" and (isinstance(value, Mapping) or value == []):
            # Lua cannot tell an empty table from an empty list.
            valid[key] = _valid_checks(value or {}, source, problems)
        else:
            given = value.upper() if key == "profile" and isinstance(value, str) else value
            given = [value] if key == "languages" and isinstance(value, str) else given
            try:
                valid[key] = msgspec.convert(given, _TYPES[key])
            except msgspec.ValidationError as error:
                reason = f"expected {_either(get_args(Profile))}" if key == "profile" else error
                problems.append(f"{source}: `{key}`: {reason}")
    return valid


def _valid_checks(table: Mapping[str, Any], source: str, problems: list[str]) -> dict[str, Any]:
    levels = ("off", *get_args(Severity))
    valid: dict[str, Any] = {}
    for code, level in table.items():
        if code not in CHECKS:
            problems.append(f"{source}: {_unknown('check that can be set', code, CHECKS)}")
        elif isinstance(level, bool):
            valid[code] = level
        elif isinstance(level, str) and level.lower() in levels:
            valid[code] = level.lower()
        else:
            problems.append(f"{source}: `checks.{code}`: expected true, false, {_either(levels)}")
    return valid


def _unknown(what: str, name: str, known: tuple[str, ...]) -> str:
    from difflib import get_close_matches

    near = get_close_matches(name, known, 1)
    return f"`{name}` is no {what}" + (f"; did you mean `{near[0]}`?" if near else "")


def _either(words: tuple[str, ...]) -> str:
    *most, last = (f'"{word}"' for word in words)
    return f"{', '.join(most)} or {last}"
