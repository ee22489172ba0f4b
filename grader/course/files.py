"""Safe file names, and writing a folder so that an interruption leaves what was there."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from grader.errors import GraderError, Place

_PLAIN_NAME = re.compile(r"[A-Za-z0-9]([A-Za-z0-9_.@+-]{0,62}[A-Za-z0-9])?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_names(ids: Iterable[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """A file name for each id, which is the id itself where every system allows that."""
    used = {name.lower() for name in taken}
    names = {}
    for text in ids:
        name = text
        if not is_safe_name(name) or name.lower() in used:
            plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
            stem = re.sub(r"[^A-Za-z0-9]+", "-", plain)[:40].strip("-") or "student"
            name = f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:8]}"
            while name.lower() in used:
                name += "x"
        used.add(name.lower())
        names[text] = name
    return names


def is_safe_name(name: str) -> bool:
    return bool(_PLAIN_NAME.fullmatch(name)) and not _WINDOWS_DEVICE.fullmatch(name)


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        cause = "This is a folder, not a file." if path.is_dir() else f"{error.strerror}."
        raise GraderError(cause, Place(str(path))) from None


@contextmanager
def staged(folder: Path, *first: str) -> Iterator[Path]:
    """Gives a scratch folder, whose files move into `folder` only once all of them are written.

    The files named in `first` hold the state from which the others can be made again, so they move first.
    """
    if folder.exists() and not folder.is_dir():
        raise GraderError("This is a file, not a folder.", Place(str(folder)), "Name a folder to write to.")
    is_new = not folder.exists()
    stage = folder / ".unfinished"
    shutil.rmtree(stage, ignore_errors=True)
    stage.mkdir(parents=True)
    try:
        yield stage
        files = sorted(path.relative_to(stage) for path in stage.rglob("*") if path.is_file())
        for file in files:
            _refuse_if_locked(folder / file)
        for name in first:
            with (stage / name).open("r+b") as state:
                os.fsync(state.fileno())
        for file in dict.fromkeys((*map(Path, first), *files)):
            (folder / file).parent.mkdir(exist_ok=True)
            (stage / file).replace(folder / file)
    finally:
        shutil.rmtree(stage, ignore_errors=True)
        if is_new and not any(folder.iterdir()):
            folder.rmdir()


def _refuse_if_locked(path: Path) -> None:
    try:
        path.open("r+b").close()
    except FileNotFoundError:
        pass
    except OSError as error:
        raise GraderError(
            f"The file cannot be replaced ({error.strerror}). Nothing was changed.",
            Place(str(path)),
            "If it is open in another program, close it and run the command again.",
        ) from None
