"""python -m scanwright SCRIPT.py runs a script that imports no words, as the scanwright command would."""
import builtins
import os
import runpy
import sys

from . import _words

if len(sys.argv) < 2:
    sys.exit("Usage: python -m scanwright SCRIPT.py [ARGUMENTS...]")
sys.argv.pop(0)
words = _words.all_words()
builtins.__dict__.update({name: words[name] for name in _words.for_star_import({})}, args=sys.argv[1:])
sys.path.insert(0, os.path.dirname(os.path.abspath(sys.argv[0])))
words["workbench"].scriptFolder = sys.path[0]
runpy.run_path(sys.argv[0], run_name="__main__")
