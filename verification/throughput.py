"""How fast the studies are, as whole commands on two cores, and how their memory grows.

    python -m verification.throughput [NAME ...]

Needs Linux or macOS. Exits with 1 if a wall time or the growth of memory misses its target.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fesr.examples import example_path
from fesr.io.tables.writing import write_csv

_CORES = 2
_MOST_MEMORY_GROWTH = 1.25
_RANGES = {
    "height": (3, 40),
    "angle": (20, 75),
    "unit_weight": (16, 22),
    "cohesion": (2, 60),
    "friction_angle": (15, 40),
}
_RANDOM_INPUTS = """
[[random]]
key = "materials.soil.cohesion"
distribution = "lognormal"
cov = 0.3

[[random]]
key = "materials.soil.friction_angle"
distribution = "normal"
cov = 0.1
"""


class Study(NamedTuple):
    command: str
    target_seconds: float


class Usage(NamedTuple):
    wall_seconds: float
    cpu_seconds: float
    """Of the command and its workers together."""
    megabytes: float
    """The peak of the largest process."""


_STUDIES = {
    "sweep": Study("sweep nailed.toml --vary nails.length=3:9:1.5 --method fem,spencer", 20),
    "batch_1000": Study("batch slopes_1000.csv --method bishop", 30),
    "batch_10000": Study("batch slopes_10000.csv --method bishop", 300),
    "reliability": Study("reliability random.toml --samples 10000", 60),
    "wall": Study("run final.toml", 60),
    "sheets": Study("run reinforced.toml", 20),
    "storm": Study("run storm.toml", 60),
}
_WARM_UP = "run nailed.toml"
_TUTORIAL = Path(__file__).parents[1] / "docs" / "tutorials" / "nail-wall.md"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"among {', '.join(_STUDIES)} (default: all)")
    names = parser.parse_args().names or list(_STUDIES)
    if unknown := set(names) - set(_STUDIES):
        parser.error(f"there is no study {unknown.pop()!r}")
    with tempfile.TemporaryDirectory() as scratch:
        _write_inputs(Path(scratch))
        _measure(_WARM_UP, Path(scratch))  # so that no study pays for compiling
        return 0 if _report(names, Path(scratch)) else 1


def _report(names: Sequence[str], folder: Path) -> bool:
    """Print a table as the studies finish, and say whether all targets are met."""
    print("| command | wall, s | target, s | CPU, s | peak memory, MB |")
    print("| --- | --- | --- | --- | --- |")
    usage = {}
    for name in names:
        command, target = _STUDIES[name]
        wall, cpu, megabytes = usage[name] = _measure(command, folder)
        print(f"| `fesr {command}` | {wall:.1f} | {target:g} | {cpu:.1f} | {megabytes:.0f} |")
    met = all(usage[name].wall_seconds < _STUDIES[name].target_seconds for name in names)
    if {"batch_1000", "batch_10000"} <= usage.keys():
        wall, cpu, growth = np.divide(usage["batch_10000"], usage["batch_1000"])
        print(
            f"\nTen times the slopes: wall time x{wall:.1f}, CPU x{cpu:.1f}, memory x{growth:.2f}."
        )
        met = met and growth <= _MOST_MEMORY_GROWTH
    return met


def _write_inputs(folder: Path) -> None:
    def example(name: str) -> str:
        return example_path(name).read_text(encoding="utf-8")

    (folder / "nailed.toml").write_text(example("nailed_cut"), encoding="utf-8")
    (folder / "reinforced.toml").write_text(example("reinforced_wall"), encoding="utf-8")
    (folder / "storm.toml").write_text(example("storm"), encoding="utf-8")
    (folder / "random.toml").write_text(example("slope") + _RANDOM_INPUTS, encoding="utf-8")
    wall = _TUTORIAL.read_text(encoding="utf-8").partition("# final.toml\n")[2].partition("```")[0]
    (folder / "final.toml").write_text(wall, encoding="utf-8")
    low, high = np.transpose(list(_RANGES.values()))
    slopes = np.random.default_rng(0).uniform(low, high, (10_000, len(_RANGES))).round(2).tolist()
    for count in (1000, 10_000):
        rows = ([f"slope {number}", *slope] for number, slope in enumerate(slopes[:count], 1))
        write_csv(folder / f"slopes_{count}.csv", ["name", *_RANGES], rows)


def _measure(command: str, folder: Path) -> Usage:
    """Each command writes to a new folder, so that it resumes nothing."""
    options = ["--jobs", str(_CORES), "--out", tempfile.mkdtemp(dir=folder)]
    words = [sys.executable, "-m", "fesr", *command.split(), *options]
    start = time.perf_counter()
    process = subprocess.Popen(words, cwd=folder, stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, words)
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    megabytes = used.ru_maxrss * bytes_per_unit / 1e6
    return Usage(time.perf_counter() - start, used.ru_utime + used.ru_stime, megabytes)


if __name__ == "__main__":
    sys.exit(main())
