"""Java objects as Python sees them. Every call and property goes to the host, which answers as it does for Groovy."""
from __future__ import annotations

# Importing typing would add a second to every start.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterator

    host: Any
    files: Any


def _with_options(arguments: tuple[Any, ...], options: dict[str, Any]) -> list[Any]:
    """Named options go first, as in Groovy. A name that Python reserves ends in an underscore: from_."""
    named = [{name.rstrip("_"): value for name, value in options.items()}] if options else []
    return named + list(arguments)


def method(target: Any, name: str) -> Callable[..., Any]:
    def call(*arguments: Any, **options: Any) -> Any:
        files.flush()
        return host.call(target, name, _with_options(arguments, options))

    call.__name__ = call.__qualname__ = name
    return call


class JavaObject:
    def __init__(self, handle: Any) -> None:
        self.__dict__["_handle"] = handle

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return host.attribute(self, name)

    def __setattr__(self, name: str, value: Any) -> None:
        host.assign(self, name, value)

    def __dir__(self) -> list[str]:
        return list(host.members(self))

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self.__dict__.get("_method", method(self, "call"))(*arguments, **options)

    def __repr__(self) -> str:
        return str(host.text(self))

    def __eq__(self, other: object) -> bool:
        return bool(host.same(self, other))

    def __hash__(self) -> int:
        return int(host.call(self, "hashCode", []))

    def __iter__(self) -> Iterator[Any]:
        items = host.iterator(self)
        while batch := host.more(items):
            yield from batch

    def __getitem__(self, key: Any) -> Any:
        return host.call(self, "getAt", [key])

    def __setitem__(self, key: Any, value: Any) -> None:
        host.call(self, "putAt", [key, value])

    def __contains__(self, item: Any) -> bool:
        return bool(host.call(self, "contains", [item]))

    def __add__(self, other: Any) -> Any:
        return host.call(self, "plus", [other])

    def __sub__(self, other: Any) -> Any:
        return host.call(self, "minus", [other])

    def __mul__(self, other: Any) -> Any:
        return host.call(self, "multiply", [other])

    __matmul__ = __mul__


class JavaPath(JavaObject):
    def __fspath__(self) -> str:
        return repr(self)

    def __truediv__(self, other: Any) -> Any:
        return host.call(self, "resolve", [other])


class JavaVector(JavaObject):
    # Scripts read these for every point of a cloud, so they take a short cut.
    @property
    def x(self) -> float:
        return float(host.axis(self._handle, 0))

    @property
    def y(self) -> float:
        return float(host.axis(self._handle, 1))

    @property
    def z(self) -> float:
        return float(host.axis(self._handle, 2))

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y, self.z))

    def __len__(self) -> int:
        return 3

    def __getitem__(self, key: Any) -> Any:
        return getattr(self, key) if isinstance(key, str) else (self.x, self.y, self.z)[key]

    def __setitem__(self, axis: Any, value: Any) -> None:
        setattr(self, "xyz"[axis], value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (tuple, list, JavaVector)) and tuple(self) == tuple(other)

    __hash__ = JavaObject.__hash__

    def __copy__(self, memo: Any = None) -> Any:
        return self + (0, 0, 0)

    __deepcopy__ = __copy__

    def __radd__(self, other: Any) -> Any:
        return self if other == 0 else self + other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    __rmul__ = JavaObject.__mul__

    def __truediv__(self, divisor: float) -> Any:
        return host.call(JavaObject.__add__(self, (0, 0, 0)), "div", [divisor])

    def __neg__(self) -> Any:
        return self * -1


class JavaCollection(JavaObject):
    def __len__(self) -> int:
        return int(host.call(self, "size", []))

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return host.call(self, "column", [key])
        if isinstance(key, slice):
            return [host.call(self, "getAt", [index]) for index in range(len(self))[key]]
        if isinstance(key, list):
            return host.call(self, "select", [key])
        if not -len(self) <= key < len(self):
            raise IndexError(f"index {key} is outside these {len(self)} items")
        return host.call(self, "getAt", [key])

    def __repr__(self) -> str:
        """A short list looks like Python's own. A cloud is always its summary."""
        text = super().__repr__()
        return repr(list(self)) if text.startswith("[") and not text.endswith("items in all]") else text

    def __radd__(self, other: Any) -> Any:
        """Lets sum() merge clouds."""
        return self if other == 0 else other + list(self)

    def append(self, item: Any) -> None:
        host.call(self, "add", [item])

    def extend(self, items: Any) -> None:
        host.call(self, "addAll", [items])

    def index(self, item: Any) -> int:
        return list(self).index(item)

    def pop(self, index: int = -1) -> Any:
        """Groovy's would take the first item."""
        return host.call(self, "remove", [range(len(self))[index]])


class JavaMap(JavaObject):
    def __len__(self) -> int:
        return int(host.call(self, "size", []))

    def __iter__(self) -> Iterator[Any]:
        return iter(self.keys())

    def __repr__(self) -> str:
        return repr(dict(self.items()))

    def __contains__(self, key: Any) -> bool:
        return bool(host.call(self, "containsKey", [key]))

    def __getitem__(self, key: Any) -> Any:
        if key not in self:
            raise KeyError(key)
        return self.get(key)

    def get(self, key: Any, default: Any = None) -> Any:
        return host.call(self, "getOrDefault", [key, default])

    def keys(self) -> list[Any]:
        return list(host.call(self, "keySet", []))

    def items(self) -> list[tuple[Any, Any]]:
        return [(key, self.get(key)) for key in self]


class JavaClass(JavaObject):
    def __call__(self, *arguments: Any, **options: Any) -> Any:
        """Named options set properties, as in Jython."""
        made = host.construct(self, list(arguments))
        for name, value in options.items():
            setattr(made, name, value)
        return made

    def __instancecheck__(self, instance: Any) -> bool:
        return isinstance(instance, JavaObject) and bool(host.isInstance(self, instance))


class Copy:
    """Python's own list or dict for one of Java's that cannot change. It still has Java's methods."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.__dict__["_original"], name)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self.__dict__.get("_method", self.__dict__["_original"])(*arguments, **options)


class ListCopy(Copy, list):  # type: ignore[type-arg]
    pass


class DictCopy(Copy, dict):  # type: ignore[type-arg]
    pass


def copy_of(original: JavaObject) -> Any:
    made: Any = DictCopy(original.items()) if isinstance(original, JavaMap) else ListCopy(original)
    made.__dict__["_original"] = original
    return made


class Flag(int):
    """Stands in for bool, which has no subclasses."""

    def __repr__(self) -> str:
        return repr(bool(self))


_callable_kinds: dict[type, type] = {}


def also_callable(value: Any, call: Callable[..., Any]) -> Any:
    """For a name that is a property and a method at once, so that cloud.size and cloud.size() both work."""
    if not isinstance(value, (JavaObject, Copy)):
        kind: Any = Flag if isinstance(value, bool) else type(value)
        if kind not in (Flag, int, float, str, list):
            return value if value is None else call
        if kind not in _callable_kinds:
            members = {"__call__": lambda self, *arguments, **options: self._method(*arguments, **options)}
            _callable_kinds[kind] = type(kind.__name__, (kind,), members)
        value = _callable_kinds[kind](value)
    value.__dict__["_method"] = call
    return value
