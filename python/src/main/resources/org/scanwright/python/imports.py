"""Lets import statements reach Java's packages, and turns Java's exceptions into Python's."""
from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    host: Any

_ROOTS = ("java", "javax", "org", "com", "net", "de", "groovy")
_BASES: dict[str, type[BaseException]] = {
    "java.lang.Throwable": Exception,
    "java.lang.IllegalArgumentException": ValueError,
    "java.lang.IndexOutOfBoundsException": IndexError,
    "java.lang.ClassCastException": TypeError,
    "java.lang.OutOfMemoryError": MemoryError,
    "java.io.IOException": OSError,
    "org.scanwright.FileFault": OSError,
    "MissingFile": FileNotFoundError,
    "groovy.lang.MissingMethodException": TypeError,
    "groovy.lang.MissingPropertyException": AttributeError,
}
_exceptions: dict[str, type[BaseException]] = {}


def exception_class(ancestry: list[str]) -> type[BaseException]:
    """For a Java class, which is named first, and then its superclasses up to Throwable."""
    name = ancestry[0]
    if name not in _exceptions:
        bases = [exception_class(ancestry[1:])] if ancestry[1:] else []
        bases += [_BASES[name]] if name in _BASES else []
        members = {"from_java": True, "getMessage": lambda self: str(self)}
        _exceptions[name] = type(name.rpartition(".")[2], tuple(bases), members)
    return _exceptions[name]


def raise_from_java(ancestry: list[str], message: str) -> None:
    missing = ancestry[0].endswith(".FileFault") and "no such file" in message
    raise exception_class(["MissingFile"] + ancestry if missing else ancestry)(message)


def stop() -> None:
    raise KeyboardInterrupt


class JavaPackage(type(sys)):  # type: ignore[misc]
    """Java cannot list its packages, so any name in lower case is taken for one."""

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return list(host.classesIn(self.__name__))
        if name.startswith("_"):
            raise AttributeError(name)
        whole = f"{self.__name__}.{name}"
        if name[0].islower():
            return __import__(whole, fromlist=["__name__"])
        found = host.findClass(whole)
        if found is None:
            raise AttributeError(f"there is no Java class {whole}")
        return found


class JavaFinder:
    """It is asked last, so a Python package called org or com wins."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        if name.partition(".")[0] not in _ROOTS or (name.rpartition(".")[2][0].isupper() and not host.findClass(name)):
            return None
        return sys.modules["_frozen_importlib"].ModuleSpec(name, self, is_package=True)

    def create_module(self, spec: Any) -> Any:
        return JavaPackage(spec.name)

    def exec_module(self, module: Any) -> None:
        """The class itself is what "import java.util.ArrayList" binds."""
        if module.__name__.rpartition(".")[2][0].isupper():
            sys.modules[module.__name__] = host.findClass(module.__name__)


def install() -> None:
    """GraalPy's own ways to Java know no bean properties, and its advice on pip does not apply."""
    own = ("JavaImportFinder", "PipImportHook")
    sys.meta_path[:] = [each for each in sys.meta_path if getattr(each, "__name__", type(each).__name__) not in own]
    sys.meta_path.append(JavaFinder())
    sys.modules["java"] = JavaPackage("java")
    sys.modules["java"].__path__ = []
