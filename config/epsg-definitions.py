#!/usr/bin/env python3
"""epsg-definitions.py PREFIX: writes the engine's table of coordinate systems from the PROJ installed under PREFIX.

The facts are those of IOGP's EPSG Geodetic Parameter Dataset, in the version that this PROJ holds.
A row has a code, the system's names in EPSG and in ESRI's .prj files, and its well-known text.
"""
import ctypes
import gzip
import pathlib
import re
import sqlite3
import sys

TABLE = pathlib.Path(__file__).resolve().parents[1] / 'engine/src/main/resources/org/scanwright/cloud/epsg.tsv.gz'
WKT2_2019, WKT1_GDAL, WKT1_ESRI = 2, 4, 5

prefix = pathlib.Path(sys.argv[1])
database = prefix / 'share/proj/proj.db'
proj = ctypes.CDLL(str(next(prefix.glob('lib/**/libproj.so*'))))
proj.proj_create.restype = ctypes.c_void_p
proj.proj_as_wkt.restype = ctypes.c_char_p
proj.proj_context_set_database_path(None, bytes(database), None, None)
proj.proj_log_level(None, 0)


def text(system: ctypes.c_void_p, dialect: int) -> str:
    """Empty if the dialect cannot express the system."""
    options = (ctypes.c_char_p * 2)(b'MULTILINE=NO', None)
    return (proj.proj_as_wkt(None, system, dialect, options) or b'').decode()


def row(code: int) -> str:
    system = ctypes.c_void_p(proj.proj_create(None, f'EPSG:{code}'.encode()))
    # LAS asks for the first version of well-known text, which lacks 3D latitude and longitude and a few projections.
    wkt = text(system, WKT1_GDAL) or text(system, WKT2_2019)
    names = [re.sub('[^a-z0-9]', '', form.split('"')[1].lower()) for form in (wkt, text(system, WKT1_ESRI)) if form]
    return f'{code}\t {" ".join(dict.fromkeys(names))} \t{wkt}\n'


facts = sqlite3.connect(database)
version, = facts.execute("select value from metadata where key = 'EPSG.VERSION'").fetchone()
codes = facts.execute("select cast(code as integer) as number from crs_view where auth_name = 'EPSG' and number < 32767"
                      " and type != 'engineering' order by deprecated, number")
rows = [f'# From the EPSG Geodetic Parameter Dataset {version}, owned by IOGP (epsg.org), as PROJ words it\n']
TABLE.parent.mkdir(parents=True, exist_ok=True)
TABLE.write_bytes(gzip.compress(''.join(rows + [row(code) for code, in codes]).encode(), mtime=0))
