"""Finds Java, and starts it inside this process."""
from __future__ import annotations

import os
import re
import shutil
from pathlib import Path

import jpype

HOME = Path(__file__).parent
_ADVICE = ("Install Java 17 or later, as with 'apt install default-jre' or 'conda install -c conda-forge openjdk', "
           "or set JAVA_HOME to it")


def _library() -> str:
    """That of JAVA_HOME if it is set, or else of the java on the PATH, as the launchers choose."""
    program = shutil.which("java")
    home = os.environ.get("JAVA_HOME") or (Path(program).resolve().parent.parent if program else None)
    if home is None:
        raise ImportError(f"Scanwright needs Java, and there is none on the PATH. {_ADVICE}")
    release = Path(home, "release")
    version = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', release.read_text() if release.is_file() else "")
    if version and int(version[1]) < 17:
        raise ImportError(f"{home} is Java {version[1]}, which is too old for Scanwright. {_ADVICE}")
    for name in ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"):
        if Path(home, name).is_file():
            return str(Path(home, name))
    try:
        if not os.environ.get("JAVA_HOME"):
            # On macOS and Windows, the program on the PATH only passes the call on.
            return str(jpype.getDefaultJVMPath())
    except (OSError, ValueError):
        pass
    raise ImportError(f"Scanwright needs Java, and finds none in {home}. {_ADVICE}")


def start() -> None:
    if jpype.isJVMStarted():
        raise ImportError("Java is running in this process already, without Scanwright. Import scanwright first")
    options = [line for line in (HOME / "java.options").read_text().splitlines() if line.startswith("-")]
    if os.path.exists("/sys/kernel/mm/transparent_hugepage/enabled"):
        options.append("-XX:+UseTransparentHugePages")
    # With -Xrs, Ctrl-C stays Python's.
    jpype.startJVM(_library(), *options, "-Xrs", f"-Dscanwright.home={HOME}", *os.environ.get("JAVA_OPTS", "").split(),
                   classpath=sorted(map(str, HOME.glob("lib/*.jar"))), convertStrings=True, interrupt=True)
