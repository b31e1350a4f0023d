"""What objects.py and imports.py may ask of Java, and how values get there and back."""
from __future__ import annotations

import atexit
import inspect
import json
import numbers
import os
import sys
import types
from collections.abc import Iterable, Mapping
from typing import Any, Callable

import jpype
import numpy

from . import _console, _frames, _jvm, imports, objects

_jvm.start()

VOCABULARY = json.loads((_jvm.HOME / "vocabulary.json").read_text(encoding="utf-8"))
_SESSION = "org.scanwright.dsl.groovy.internal.session."
_EMBEDDING = "org.scanwright.shell.cpython.Embedding"
Dispatch = jpype.JClass(_SESSION + "Dispatch")
ForPython = jpype.JClass(_SESSION + "ForPython")
_ArrayList = jpype.JClass("java.util.ArrayList")
_Map = jpype.JClass("java.util.Map")
_Number = jpype.JClass("java.lang.Number")
_Boolean = jpype.JClass("java.lang.Boolean")
_Integer = jpype.JClass("java.lang.Integer")
_PointCloud = jpype.JClass("org.scanwright.cloud.PointCloud")
_Objects = jpype.JArray(jpype.JObject)
_WRAPPERS = {"org.scanwright.cloud.Table": _frames.Table, "org.scanwright.scene.Scene": _frames.Shown}

# What Python code raised while Java was calling it.
_raised: list[BaseException] = []


def _called_back(function: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        try:
            return function(*arguments)
        except BaseException as fault:
            _raised.append(fault)
            return java
    return call


java: Any = jpype.JClass(_EMBEDDING)(
    jpype.JProxy(_EMBEDDING + "$Listener", inst=types.SimpleNamespace(tell=_called_back(_console.Console().tell))),
    _console.in_notebook())


def ask(method: Callable[..., Any], *arguments: Any) -> Any:
    """Java's exceptions become Python's, without Java's frames."""
    try:
        result = method(*arguments)
    except jpype.JException as thrown:
        failure = Dispatch.unwrapped(thrown)
        message, ancestry = java.explain(failure), list(ForPython.ancestry(failure.getClass()))
    else:
        if not _raised:
            return result
    if _raised:
        first = _raised[0]
        _raised.clear()
        raise first
    if not message:
        imports.stop()
    imports.raise_from_java(ancestry, message)


def to_java(value: Any) -> Any:
    if value is None or isinstance(value, str):
        return value if value is None else str.__str__(value)
    if isinstance(value, objects.JavaObject):
        return value.__dict__["_handle"]
    if isinstance(value, (bool, numpy.bool_, objects.Flag)):
        return _Boolean.valueOf(bool(value))
    if isinstance(value, numbers.Integral):
        return _Integer.valueOf(int(value)) if -2**31 <= int(value) < 2**31 else jpype.JLong(int(value))
    if isinstance(value, numbers.Real):
        return jpype.JDouble(float(value))
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping) or hasattr(value, "columns") and hasattr(value, "items"):
        entries = jpype.JClass("java.util.LinkedHashMap")()
        for key, item in value.items():
            entries.put(to_java(key), to_java(item))
        return entries
    if hasattr(value, "__array__"):
        return _array_to_java(value)
    if isinstance(value, Iterable):
        return _ArrayList(jpype.JClass("java.util.Arrays").asList(_array_of(value)))
    if callable(value):
        return _closure(value)
    raise TypeError(f"Scanwright cannot take a {type(value).__name__}")


def _array_of(values: Iterable[Any]) -> Any:
    return _Objects([to_java(item) for item in values])


def _array_to_java(value: Any) -> Any:
    """Long arrays go in bulk. A short one is more often a point or a size, and goes as a list."""
    array = numpy.asarray(value)
    if array.size > 16 and array.dtype.kind in "fiub" and not numpy.ma.is_masked(value):
        return jpype.JArray.of(numpy.ascontiguousarray(array, dtype=bool if array.dtype.kind == "b" else float))
    items = value.tolist() if numpy.ma.is_masked(value) else array.tolist()
    if array.dtype.kind == "O" and array.ndim == 1:
        # pandas has NaN for a missing text.
        items = [None if isinstance(item, float) and item != item else item for item in items]
    return to_java(items)


def _closure(function: Callable[..., Any]) -> Any:
    # Groovy tells a comparator from a sort key by this.
    parameters = function.__code__.co_argcount - inspect.ismethod(function) if hasattr(function, "__code__") else 1
    body = _called_back(lambda arguments: to_java(function(*map(to_python, arguments))))
    return java.closure(jpype.JProxy(_EMBEDDING + "$Callback", inst=types.SimpleNamespace(call=body)), parameters)


def to_python(value: Any) -> Any:
    if value is None or isinstance(value, str):
        return value if value is None else str(value)
    if isinstance(value, (bool, _Boolean)):
        return bool(value)
    if isinstance(value, (int, float)):
        return int(value) if isinstance(value, int) else float(value)
    if isinstance(value, _Number):
        return float(value.doubleValue())
    if isinstance(value, jpype.JArray):
        name = value.getClass().getName()
        return numpy.array(value) if name.lstrip("[") in tuple("DFIJZ") else [to_python(item) for item in value]
    if isinstance(value, _PointCloud):
        return _frames.Cloud(value)
    wrapper = (_WRAPPERS.get(type(value).__name__) or getattr(objects, ForPython.wrapperOf(value)))(value)
    return objects.copy_of(wrapper) if ForPython.isFixed(value) else wrapper


def call(target: Any, name: str, arguments: list[Any]) -> Any:
    return to_python(ask(java.call, to_java(target), name, _array_of(arguments)))


def construct(kind: Any, arguments: list[Any]) -> Any:
    return to_python(ask(java.construct, to_java(kind), _array_of(arguments)))


def method(target: Any, name: str) -> Callable[..., Any]:
    """With the manual's text for help(), and its options for Tab."""
    function: Any = objects.method(target, name)
    function.__doc__ = VOCABULARY["manual"].get(name)
    function.__module__ = __package__
    if name in VOCABULARY["options"]:
        kind = inspect.Parameter
        named = [kind(option + "_" * (option in ("from", "class")), kind.KEYWORD_ONLY, default=...)
                 for option in VOCABULARY["options"][name]]
        function.__signature__ = inspect.Signature([kind("arguments", kind.VAR_POSITIONAL), *named])
    return function  # type: ignore[no-any-return]


def attribute(target: Any, name: str) -> Any:
    handle = to_java(target)
    if not java.hasMethod(handle, name):
        return to_python(ask(java.property, handle, name))
    if not Dispatch.declaresProperty(handle, name) or isinstance(handle, _Map):
        return method(target, name)
    value = to_python(ask(java.property, handle, name))
    return objects.also_callable(value.tolist() if isinstance(value, numpy.ndarray) else value, method(target, name))


def assign(target: Any, name: str, value: Any) -> None:
    ask(java.assign, to_java(target), name, to_java(value))


def axis(handle: Any, number: int) -> float:
    return float(handle.get(jpype.JInt(number)))


def text(target: Any) -> str:
    return str(jpype.JClass("org.scanwright.dsl.internal.args.Display").of(to_java(target)))


def same(target: Any, other: Any) -> bool:
    comparable = isinstance(other, (objects.JavaObject, str, numbers.Real, list, tuple, dict))
    return comparable and bool(Dispatch.same(to_java(target), to_java(other)))


def isInstance(kind: Any, value: Any) -> bool:
    return bool(to_java(kind).isInstance(to_java(value)))


def members(target: Any) -> list[str]:
    return list(ForPython.members(to_java(target)))


def iterator(target: Any) -> Any:
    return ask(ForPython.iterator, to_java(target))


def more(items: Any) -> Any:
    return to_python(ask(java.more, items))


def findClass(name: str) -> Any:
    found = ForPython.findClass(name)
    if found is not None and jpype.JClass("java.lang.Throwable").class_.isAssignableFrom(found):
        return imports.exception_class(list(ForPython.ancestry(found)))
    return to_python(found)


def classesIn(package: str) -> list[str]:
    raise ImportError(f"Java cannot list the classes of {package}. Name those that you need in place of the *")


def _stop() -> None:
    jpype.JClass("java.lang.Thread").attachAsDaemon()
    java.stop()


for _module in (objects, imports, _frames):
    _module.__dict__["host"] = sys.modules[__name__]
# CPython closes its files by itself.
objects.__dict__["files"] = types.SimpleNamespace(flush=lambda: None)
sys.meta_path.append(imports.JavaFinder())
_console.on_interrupt(_stop)
atexit.register(lambda: java.close(hasattr(sys, "ps1") or _console.shell() is not None))
