"""Reads text as people's editors save it, and writes files whole or not at all."""

import codecs
import os
import shutil
import stat
import uuid
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ShaftWorkbench.design.errors import DesignError

LARGEST_FILE = 5_000_000
_LAST_WORDS = {".pdf": b"%%EOF", ".step": b"END-ISO-10303-21;", ".stp": b"END-ISO-10303-21;"}
PathLike = str | os.PathLike[str]


def read_text(path: PathLike) -> str:
    """A file's text, from UTF-8, UTF-16 or Windows-1252."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        raise DesignError(str(path), f"cannot be read: {_cause(error)}") from error
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise DesignError(str(path), "this is a workbook or an archive, not text; save a table as CSV")
    if len(data) > LARGEST_FILE:
        raise DesignError(str(path), f"the file is larger than the limit of {LARGEST_FILE // 10**6} MB")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            text = data.decode(encoding).lstrip("\ufeff")
        except UnicodeDecodeError:
            continue
        if not text.strip():
            raise DesignError(str(path), "the file is empty")
        return text
    raise DesignError(str(path), "this is not a text file in UTF-8, UTF-16 or Windows-1252")


def check_writable(path: PathLike) -> None:
    """Refuse a path that `replacing` could not, or should not, write to."""
    with _writing(path) as (target, scratch):
        if not target.parent.exists():
            raise OSError("its folder does not exist")
        with suppress(FileNotFoundError):
            mode = target.stat().st_mode
            if not stat.S_ISREG(mode):
                raise OSError("it is a folder" if stat.S_ISDIR(mode) else "it is no ordinary file")
            # Renaming would get round the file's own protection.
            if not (mode & 0o222 and os.access(target, os.W_OK)):
                raise OSError("it is read-only")
        scratch.touch()


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """A scratch path to write to, with the same suffix.

    It takes the place of `path` only if all goes well.
    """
    check_writable(path)
    with _writing(path) as (target, scratch):
        yield scratch
        if not _is_whole(scratch):
            raise OSError("it came out incomplete; is its disk, or that of the temporary files, full?")
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        with suppress(FileNotFoundError, PermissionError):  # Some drives keep no permissions.
            shutil.copymode(target, scratch)
        scratch.replace(target)


def write_text(path: PathLike, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(text.encode(encoding))


@contextmanager
def _writing(path: PathLike) -> Iterator[tuple[Path, Path]]:
    """The file behind any links, and a free name beside it, which is free again afterwards."""
    try:
        target = Path(os.path.realpath(path))
    except (OSError, ValueError) as error:
        raise DesignError(str(path), f"cannot be written: {_cause(error)}") from error
    scratch = target.parent / f".{uuid.uuid4().hex[:12]}{Path(path).suffix}"
    try:
        yield target, scratch
    except (OSError, UnicodeEncodeError) as error:
        raise DesignError(str(path), f"cannot be written: {_cause(error)}") from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def _is_whole(file: Path) -> bool:
    """FreeCAD and Qt say nothing when the disk fills up under them."""
    suffix = file.suffix.lower()
    if suffix == ".fcstd":
        return zipfile.is_zipfile(file)  # It reads the index, which comes last.
    return suffix not in _LAST_WORDS or _LAST_WORDS[suffix] in file.read_bytes()[-100:]


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
