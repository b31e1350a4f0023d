"""Clouds and tables as NumPy and pandas see them."""
from __future__ import annotations

import importlib
import json
from typing import TYPE_CHECKING, Any, Sequence

import jpype
import jpype.nio
import numpy

from . import objects

if TYPE_CHECKING:
    host: Any

# Java addresses at most 2 GiB at once.
_ROWS_PER_BUFFER = 1 << 26
_NAMES = ("objectName", "groupName", "materialName")


def _columns() -> Any:
    return jpype.JClass("org.scanwright.shell.cpython.NumpyColumns")


class Shown(objects.JavaObject):
    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        return json.loads(host.ask(host.java.forms, self.__dict__["_handle"]))


class Table(Shown, objects.JavaCollection):
    def to_pandas(self, columns: Sequence[str] | None = None) -> Any:
        """A data frame of these columns, or of all."""
        return importlib.import_module("pandas").DataFrame({name: list(self[name]) for name in columns or self.columns})


class Cloud(Shown, objects.JavaCollection):
    """Points with named columns: cloud["z"], cloud.xyz, cloud[mask], cloud[::10] and cloud.to_pandas()."""

    def _read(self, columns: list[str], kind: str) -> Any:
        array = numpy.empty((len(self), len(columns)), dtype=kind)
        threads = host.java.workbench().getSimulation().getThreads()
        for first in range(0, len(array), _ROWS_PER_BUFFER):
            memory = jpype.nio.convertToDirectBuffer(array[first:first + _ROWS_PER_BUFFER].reshape(-1).view("uint8"))
            host.ask(_columns().fill, self.__dict__["_handle"], columns, kind, memory, first, threads)
        return array

    @property
    def xyz(self) -> Any:
        """A new array with a row for each point."""
        return self._read(["x", "y", "z"], "float64")

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        return self.xyz.astype(dtype or float, copy=False)

    def _is_text(self, name: str) -> bool:
        return name in _NAMES or name in self.textColumns

    def _categories(self, name: str) -> tuple[list[str], Any]:
        texts, codes = host.to_python(host.ask(_columns().categories, self.__dict__["_handle"], name))
        if not texts and len(self):
            # The cloud words the error.
            self.select(name, "*")
        return texts, codes

    def column(self, name: str) -> Any:
        """A new array with a value for each point."""
        if self._is_text(name):
            texts, codes = self._categories(name)
            return numpy.array([*texts, ""])[codes]
        return self._read([name], host.ask(_columns().typeOf, self.__dict__["_handle"], name))[:, 0]

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return self.column(key)
        if isinstance(key, (int, numpy.integer)):
            return super().__getitem__(key)
        if isinstance(key, tuple):
            raise IndexError("a cloud takes one index. For rows and axes, write cloud.xyz[rows, axes]")
        indices = numpy.arange(len(self), dtype="int32")[key]
        return host.to_python(host.ask(self.__dict__["_handle"].select, jpype.JArray(jpype.JInt)(indices)))

    def __setitem__(self, key: Any, value: Any) -> None:
        raise TypeError("a cloud cannot be changed. Write: cloud = cloud.withColumn(name, values)")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), "to_pandas"]

    def _ipython_key_completions_(self) -> list[str]:
        return list(self.columns)

    def to_pandas(self, columns: Sequence[str] | None = None) -> Any:
        """A data frame of these columns. Unless they are named, it has all, and the objects' names if it knows them."""
        pandas = importlib.import_module("pandas")
        if columns is None:
            named = len(self) > 0 and self.objectName(0) is not None
            columns = list(dict.fromkeys([*self.columns, *self.textColumns, *_NAMES[:named]]))
        return pandas.DataFrame({
            name: pandas.Categorical.from_codes(*self._categories(name)[::-1]) if self._is_text(name) else self[name]
            for name in columns}, copy=False)
