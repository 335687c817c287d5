"""Ontology files on disk: their URIs, and reading and replacing their bytes."""

import errno
import ntpath
import os
import re
import stat
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes, urlsplit

from ontols.syntax.decoding import MAX_FILE_BYTES

Stamp = tuple[int, int, int]
"""What changes when a file does."""

_CHUNK = 1 << 22


def absolute(path: str | os.PathLike[str]) -> Path:
    """The one spelling of a path by which the workspace knows its file."""
    return Path(os.path.realpath(path))


def path_of(uri: str) -> Path | None:
    """The file that an editor means by a URI, if it means one."""
    name = file_name_in(uri)
    return absolute(name) if name else None


def path_from(origin: Path | None, uri: str) -> Path | None:
    """The file that `origin` means by a URI, unless merely looking for it would go online."""
    name = file_name_in(uri)
    return absolute(name) if name and is_at_hand(name, str(origin or "")) else None


def file_name_in(uri: str, on_windows: bool = os.name == "nt") -> str | None:
    if on_windows and re.match(r"[A-Za-z]:[/\\]", uri):
        return uri
    try:
        parts = urlsplit(uri)
    except ValueError:
        return None
    name = os.fsdecode(unquote_to_bytes(parts.path))
    if parts.scheme != "file" or not name or "\0" in name:
        return None
    if (host := unquote(parts.netloc)).lower() not in ("", "localhost"):
        name = f"//{host}{name}"
    if on_windows:
        return re.sub("^/+(?=[A-Za-z]:)", "", name)
    return None if name.startswith("//") else name


def is_at_hand(name: str, origin: str) -> bool:
    """Whether a file is on this machine, or on the very network share that `origin` is on."""
    share, own = (ntpath.splitdrive(ntpath.normcase(each))[0] for each in (name, origin))
    return not re.match(r"[/\\]{2}", name) or (share != "" and share == own)


def stamp_of(path: Path) -> Stamp | None:
    """None unless `path` is a regular file: a device or a pipe may never end."""
    try:
        status = path.stat()
    except OSError:
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def text_size(path: Path) -> int:
    """Roughly how long the text in a file is. A gzipped one is about ten times as large within."""
    stamp = stamp_of(path)
    return stamp[1] * (10 if path.suffix.lower() == ".gz" else 1) if stamp else 0


def read_bytes(path: Path, most: int = MAX_FILE_BYTES + 1) -> bytes:
    """The content of a file, as far as `most`: by default, enough to tell that it is too large."""
    chunks: list[bytes] = []
    with path.open("rb") as file:
        # A regular file comes in one piece, which needs no second copy to be joined.
        size = max(os.fstat(file.fileno()).st_size, _CHUNK)
        while chunk := file.read(min(most, _CHUNK if chunks else size)):
            chunks.append(chunk)
            most -= len(chunk)
    return b"".join(chunks)


def write_bytes(path: Path, content: bytes) -> None:
    """Replace a file in one step, keeping its permissions."""
    if path.exists() and not path.is_file():
        # A pipe or a device takes the bytes, and must stay what it is.
        path.write_bytes(content)
        return
    target = absolute(path)
    # A new file could take the place of one that its owner has protected.
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    draft = target.with_name(f".ontols-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def cause_of(error: OSError) -> str:
    """Why a file could not be read or written, without its name."""
    cause = error.strerror or str(error)
    return cause[:1].lower() + cause[1:]
