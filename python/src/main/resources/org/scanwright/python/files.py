"""GraalPy counts no references, so open(name, "w").write(text) would never reach the disk. This flushes such files.

It also tells a campaign what a script reads.
"""
from __future__ import annotations

import builtins
import io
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


class _Watched:
    """Stands in for a function that reads the file or the folder which it is given first."""

    def __init__(self, plain: Any, note: Any) -> None:
        self._plain = plain
        self._note = note

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        name = arguments[0] if arguments else options.get("file", options.get("path", "."))
        mode = arguments[1] if len(arguments) > 1 else options.get("mode", "r")
        if isinstance(name, (str, bytes, os.PathLike)) and "r" in str(mode):
            whole = os.path.abspath(os.fsdecode(name))
            if not whole.startswith(sys.prefix + os.sep):
                self._note(whole)
        return self._plain(*arguments, **options)


def watch(note: Any) -> None:
    """Has the whole path of each file noted before it is read, that of an imported module too."""
    for module, name in ((builtins, "open"), (io, "open"), (os, "listdir"), (os, "scandir")):
        module.__dict__[name] = _Watched(module.__dict__[name], note)
    loader = sys.modules["_frozen_importlib_external"].SourceFileLoader
    plain_code = loader.get_code
    note_source = _Watched(lambda path: None, note)

    def get_code(self: Any, name: str) -> Any:
        note_source(self.path)
        return plain_code(self, name)

    loader.get_code = get_code


def install() -> None:
    os.__dict__["chdir"] = _warn_and_chdir
    builtins.__dict__["open"] = _Open()
