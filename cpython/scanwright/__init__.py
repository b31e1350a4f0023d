"""Scanwright, a workbench for virtual laser scanning. help(scanwright.box) explains a word."""
from __future__ import annotations

import sys
from typing import Any

from . import _words

globals().update(_words.all_words())


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return _words.for_star_import(sys._getframe(1).f_globals)
    raise AttributeError(f"scanwright has no word '{name}'. {_words.suggestion(name)}".strip())
