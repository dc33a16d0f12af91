"""CPU times of whole runs, as ratios.

Usage: python processes.py PATH_TO_LINECONST [PATH_TO_AN_EARLIER_ONE]

It times a table over each numeric input of some lines against one over the earth's resistivity, and
a list of misspelt rows against a good one. With an earlier program, it also times the field solver
and large feeders against that. Each figure is the least of three runs, or of one that is long.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROWS = 50_000
HERE = Path(__file__).resolve().parent
# The files define their own conductors, so that a column can reach them.
LINES = (
    "tower-345kv",
    "cable-154kv",
    "cable-pipe-type",
    str(HERE / "pole.toml"),
    str(HERE.parent / "tests/data/every_key/cables.toml"),
)
FEEDER = """base = { power = "100 MVA", voltage = "22.9 kV" }
source = { node = "n0", z1 = "0.3+35.1j %", z0 = "33j %" }
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    passed: bool


def measure(*words: str) -> Cost:
    runs: list[Cost] = []
    quiet = [(os.POSIX_SPAWN_OPEN, out, os.devnull, os.O_WRONLY, 0) for out in (1, 2)]
    while len(runs) < 3 and sum(run.seconds for run in runs) < 5.0:
        _, status, use = os.wait4(
            os.posix_spawnp(words[0], words, os.environ, file_actions=quiet), 0
        )
        runs.append(Cost(use.ru_utime + use.ru_stime, use.ru_maxrss * 1024 / 1e6, status == 0))
    return min(runs)


def table_cost(program: str, line: str, header: str, cells: list[str]) -> Cost:
    Path("list.csv").write_text("\n".join([header, *cells]))
    return measure(
        program, "table", "list.csv", "--line", line, "--format", "csv", "--threads", "1"
    )


def numeric_inputs(program: str, line: str) -> list[tuple[str, float]]:
    """For each name of a key, the header of one path and its value."""
    words = [program, "sensitivity", line, "--format", "json"]
    found = {"temperature": ("temperature (degC)", 60.0)}
    if "cable" not in line:
        found["sag"] = ("wire.*.sag (m)", 1.0)
    for entry in json.loads(subprocess.run(words, capture_output=True, check=True).stdout)[
        "inputs"
    ]:
        path, unit = entry["path"], entry["unit"]
        # A column cannot reach into the library.
        is_own = line.endswith(".toml") and not path.startswith("conductors.KS ")
        if is_own or not path.startswith(("conductors.", "cables.")):
            header = f"{path} ({unit})" if unit else path
            found.setdefault(path.rpartition(".")[2], (header, entry["value"]))
    return list(found.values())


def time_tables(program: str) -> None:
    chance = random.Random(1)

    def near(value: float) -> list[str]:
        return [f"{value * chance.uniform(1.0, 1.001):.8g}" for _ in range(ROWS)]

    for line in LINES:
        ratios = {}
        soil = table_cost(program, line, "earth.resistivity (ohm*m)", near(100.0))
        for header, value in numeric_inputs(program, line):
            own = table_cost(program, line, header, near(value))
            ratios[header if own.passed else f"{header}, refused"] = own.seconds / soil.seconds
        slowest = sorted(ratios, key=ratios.__getitem__, reverse=True)[:3]
        print(f"{Path(line).name}: {len(ratios)} inputs; {soil.seconds / ROWS * 1e6:.1f} us a row")
        print("  " + "; ".join(f"{header} {ratios[header]:.2f}" for header in slowest))
    good = table_cost(program, "kepco-22.9kv", "phase", ["ACSR 160"] * ROWS)
    for kind, count in (("one misspelt name", 1), ("100 misspelt names", 100)):
        names = [f"ACSRX {k % count}" for k in range(ROWS)]
        bad = table_cost(program, "kepco-22.9kv", "phase", names)
        print(f"{kind}: {bad.seconds / good.seconds:.2f} times a good list")


def write_feeder(name: str, ends: list[tuple[int, int]], more: list[str]) -> str:
    """Sections of 10 m, each with a small load at its end."""
    impedances = 'length = "10 m"\nz1 = "3.86+7.42j %/km"\nz0 = "9.87+22.68j %/km"'
    entries = [f'[[section]]\nfrom = "n{a}"\nto = "n{b}"\n{impedances}' for a, b in ends]
    entries += [f'[[load]]\nnode = "n{b}"\npower = "0.1 kW"\npower_factor = 0.9' for _, b in ends]
    Path(name).write_text("\n".join([FEEDER, *entries, *more]))
    return name


def time_against(program: str, earlier: str) -> None:
    tenths = range(10, 10_001, 10)
    tree = [(k - 1 if k % 50 != 1 else k // 100, k) for k in range(1, 10_001)]
    ring = [(k, (k + 1) % 10_001) for k in range(10_001)]
    grid = [(k, k + 1) for k in range(10_000) if k % 100 < 99]
    grid += [(k, k + 100) for k in range(9900)]
    generators = [
        f'[[generator]]\nnode = "n{k}"\nkind = "inverter"\nrating = "1 kVA"' for k in tenths
    ]
    devices = [f'[[device]]\nname = "d{k}"\nfrom = "n{k - 1}"\nto = "n{k}"' for k in tenths]
    for words in (
        ("compute", str(HERE / "armoured.toml")),
        ("report", "busbars", "-o", "report.html"),
        ("losses", write_feeder("generators.toml", tree, generators)),
        ("fault", write_feeder("ring.toml", ring, devices)),
        ("fault", write_feeder("grid.toml", grid, [])),
    ):
        own, old = measure(program, *words), measure(earlier, *words)
        if not own.passed or not old.passed:
            sys.exit(f"{words[0]} failed")
        print(
            f"{words[0]} {Path(words[1]).name}: {own.seconds:.2f} s in {own.megabytes:.0f} MB,"
            f" against {old.seconds:.2f} s in {old.megabytes:.0f} MB:"
            f" {old.seconds / own.seconds:.1f} times"
        )


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    programs = [str(Path(word).resolve()) for word in sys.argv[1:]]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        time_tables(programs[0])
        if len(programs) > 1:
            time_against(programs[0], programs[1])


if __name__ == "__main__":
    main()
