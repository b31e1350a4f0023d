"""Times the installed package scanwright beside Groovy. Usage: python bench/cpython.py [LAUNCHER]"""
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROUNDS = 3
ONE_RAY = {
    "CPython": "import scanwright as sw; sw.sphere(); print(sw.scene.cast((0, 0, 9), (0, 0, -1)).range)",
    "Groovy": "sphere(); println scene.cast([0, 0, 9], [0, 0, -1]).range",
}
# Ten million rays inside a sphere. Each prints its median time for a scan, and CPython then that for xyz.
SCAN = {
    "CPython": """
import scanwright as sw, statistics, timeit
sw.sphere(radius=30)
array = sw.scannerArray(placement=[(0, 0, 0)], resolution=(4000, 2500), range=50)
cloud = array.scan()
for work in (lambda: (array.reset(), array.scan()), lambda: cloud.xyz):
    print(statistics.median(timeit.repeat(work, number=1, repeat=3)))
assert len(cloud) == 10_000_000""",
    "Groovy": """
sphere radius: 30
def array = scannerArray(placement: [[0, 0, 0]], resolution: [4000, 2500], range: 50)
def cloud = array.scan()
println((1..3).collect {
    long start = System.nanoTime(); array.reset(); array.scan(); (System.nanoTime() - start) / 1e9
}.sort()[1])""",
}


def run(language: str, code: str) -> list[float]:
    """The seconds of the whole process, and then the numbers that it printed."""
    launcher = sys.argv[1] if sys.argv[1:] else str(Path(__file__).parent.parent / "scanwright")
    start = time.perf_counter()
    out = subprocess.check_output([sys.executable, "-c", code] if language == "CPython" else [launcher, "-e", code])
    return [time.perf_counter() - start, *map(float, out.split())]


def in_turns(codes: dict[str, str]) -> list[list[float]]:
    rounds = [[run(language, code) for language, code in codes.items()] for _ in range(ROUNDS)]
    return [[statistics.median(figures) for figures in zip(*runs)] for runs in zip(*rounds)]


python, groovy = in_turns(ONE_RAY)
print(f"Import and one ray: {python[0]:.2f} s, and Groovy {groovy[0]:.2f} s; target under 2 s")
python, groovy = in_turns(SCAN)
print(f"A scan of 10 million points: {python[1]:.2f} s, {python[1] / groovy[1]:.2f} times Groovy's; target 1.1")
print(f"Their xyz: {python[2]:.2f} s, {python[2] / python[1]:.2f} times the scan; target under 0.3 s")
