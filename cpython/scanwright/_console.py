"""Brings Java's output, warnings and progress to the user, and the user's Ctrl-C to Java."""
from __future__ import annotations

import json
import os
import signal
import socket
import sys
import threading
import warnings
from typing import Any, Callable


def shell() -> Any:
    """IPython's, or None."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def in_notebook() -> bool:
    return hasattr(shell(), "kernel")


class Console:
    def __init__(self) -> None:
        self._bar: Any = None

    def tell(self, kind: str, text: str) -> None:
        if kind == "warning":
            self._progress("")
            warnings.warn(text, stacklevel=_depth_of_user())
        elif kind == "progress":
            self._progress(text)
        elif kind == "display":
            _display(json.loads(text))
        else:
            (sys.stdout if kind == "out" else sys.stderr).write(text)

    def _progress(self, text: str) -> None:
        if self._bar is None and not text:
            return
        if not in_notebook():
            if sys.stderr.isatty():
                print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)
                self._bar = text or None
        elif self._bar is None:
            self._bar = _display({"text/plain": text}, display_id=True)
        else:
            self._bar.update({"text/plain": text}, raw=True)
            self._bar = self._bar if text else None


def _display(forms: dict[str, str], **options: Any) -> Any:
    return sys.modules["IPython"].display.display(forms, raw=True, **options)


def _depth_of_user() -> int:
    depth, frame = 1, sys._getframe(1)
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth


def on_interrupt(stop: Callable[[], None]) -> None:
    """Python handles a signal only once Java has returned. Its wake-up socket tells another thread at once."""
    if threading.current_thread() is not threading.main_thread():
        return
    reader, writer = socket.socketpair()
    writer.setblocking(False)
    earlier = signal.set_wakeup_fd(writer.detach(), warn_on_full_buffer=False)

    def watch() -> None:
        while numbers := reader.recv(64):
            if signal.SIGINT in numbers:
                stop()
            try:
                if earlier >= 0:
                    os.write(earlier, numbers)
            except OSError:
                # Its event loop has closed.
                pass

    threading.Thread(target=watch, name="scanwright-interrupts", daemon=True).start()
