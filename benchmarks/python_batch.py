"""Times lineconst.batch on work A of works.hpp, beside the C++ batch.

Usage: python benchmarks/python_batch.py [build/bench/benchmarks/lineconst_benchmarks]

It needs lineconst and pandas installed. Times are CPU seconds on one thread, as medians of
interleaved runs.
"""

import json
import statistics
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas

import lineconst

POLES = 1_000_000
RUNS = 7


def poles(line: lineconst.Line) -> dict[str, Any]:
    """Every position, the earth and the phase conductor differ from pole to pole."""
    random = np.random.default_rng(1)
    names = np.array([f"KS ACSR {size}" for size in (58, 95, 160, 240)], dtype=object)
    cases: dict[str, Any] = {
        "phase": random.choice(names, POLES),
        "earth.resistivity (ohm*m)": 10 ** random.uniform(1, 3, POLES),
    }
    for path in (f"wire[{k}].{key}" for k in range(1, 6) for key in ("x", "height")):
        metres = float(str(line.get(path)).removesuffix(" m"))
        cases[f"{path} (m)"] = metres + random.uniform(-0.2, 0.2, POLES)
    return cases


def timed(work: Callable[[], object]) -> Callable[[], float]:
    def run() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    return run


def in_cpp() -> float:
    flags = ["--benchmark_filter=^a_engine/1", "--benchmark_format=json"]
    text = subprocess.check_output([sys.argv[1], *flags], stderr=subprocess.DEVNULL)
    return float(json.loads(text)["benchmarks"][0]["cpu_time"]) * 1e-9


def main() -> None:
    warnings.simplefilter("ignore", lineconst.InputWarning)  # B leaves the models' range.
    line = lineconst.Line.load("kepco-22.9kv")
    tower = lineconst.Line.load("tower-345kv")
    cases = poles(line)
    frame = pandas.DataFrame(cases)
    hertz = np.geomspace(0.1, 1e7, 1000)
    runs = {"A in C++": in_cpp} if len(sys.argv) > 1 else {}
    runs |= {
        "A from arrays": timed(lambda: lineconst.batch(line, cases, threads=1)),
        "A from a DataFrame": timed(lambda: lineconst.batch(line, frame, threads=1)),
        "B by batch": timed(lambda: lineconst.batch(tower, {"frequency (Hz)": hertz}, threads=1)),
        "B by sweep": timed(lambda: lineconst.sweep(tower, hertz, threads=1)),
        "The pole by compute": timed(lambda: lineconst.compute(line)),
    }
    rounds = [[run() for run in runs.values()] for _ in range(RUNS)]
    for name, seconds in zip(runs, zip(*rounds, strict=True), strict=True):
        print(f"{name}: {statistics.median(seconds):.3g} s")


if __name__ == "__main__":
    main()
