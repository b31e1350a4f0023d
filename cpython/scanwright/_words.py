"""The vocabulary, as Java has described it. No word is defined here."""
from __future__ import annotations

import builtins
import difflib
import functools
import math
from typing import Any

from . import _host


@functools.cache
def all_words() -> dict[str, Any]:
    listed = _host.VOCABULARY
    workbench = _host.to_python(_host.java.workbench())
    units = _host.to_python(_host.Dispatch.unitsClass())
    maths = _host.findClass("java.lang.Math")
    words = {name: _host.method(workbench, name) for name in listed["words"]}
    words.update({unit: _host.method(units, name) for unit, name in listed["units"].items()})
    words.update({name: getattr(builtins, name, _host.method(maths, name)) for name in listed["maths"]})
    words.update({name.rpartition(".")[2]: _host.findClass(name) for name in listed["classes"]})
    scene = _host.to_python(_host.java.workbench().getScene())
    return {**words, "floor": math.floor, "ceil": math.ceil, "log": math.log, "PI": math.pi, "E": math.e,
            "scene": scene, "workbench": workbench, "args": []}


def for_star_import(own: dict[str, Any]) -> list[str]:
    """A script's own names win, such as the module random."""
    return [name for name in all_words() if name not in own and not hasattr(builtins, name)]


def suggestion(name: str) -> str:
    return "".join(f"Did you mean '{near}'?" for near in difflib.get_close_matches(name, all_words(), 1))
