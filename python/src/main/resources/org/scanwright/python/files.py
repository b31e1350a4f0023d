"""GraalPy counts no references, so open(name, "w").write(text) would never reach the disk. This flushes such files."""
from __future__ import annotations

import builtins
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_plain_open = builtins.open
_plain_chdir = os.chdir
_writers: list[Any] = []


class _Open:
    """A function would become a method where a library stores it in a class."""

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        flush()
        file = _plain_open(*arguments, **options)
        if file.writable():
            _writers.append(file)
        return file


def flush() -> None:
    for file in _writers[:]:
        try:
            file.flush()
        except ValueError:
            _writers.remove(file)


def _warn_and_chdir(path: Any) -> None:
    print("warning: os.chdir moves Python's own files only. Give save and load whole paths", file=sys.stderr)
    _plain_chdir(path)


def install() -> None:
    os.__dict__["chdir"] = _warn_and_chdir
    builtins.__dict__["open"] = _Open()
