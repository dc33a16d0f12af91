"""Times the fit of a wave model beside ngspice's run of it for ten crossings, in 1,360 steps.

python3 benchmarks/waves.py build/release/lineconst
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from processes import measure

CABLES = Path(__file__).with_name("cable-138kv.toml").resolve()
SECOND_CIRCUIT = (
    '{ circuit = 2, formation = "flat", type = "138 kV", spacing = "350 mm", x = "2 m", '
    'depth = "1.7 m" }, '
)


def time_line(program: str, folder: Path, *line: str) -> None:
    export = [program, "export", *line, "--to", "spice-wideband", "--name", "line"]
    fit = measure(*export)
    text = subprocess.run(export, check=True, capture_output=True, text=True).stdout
    pins = re.findall(r"\.subckt line (.*) earth", text)[0].split()
    crossing = min(float(delay) for delay in re.findall(r"TD=(\S+)", text))
    step = crossing / 136
    cards = [f"X1 {' '.join(pins)} 0 line", f"V1 source 0 PWL(0 0 {30 * step} 1)"]
    cards += [
        f"R{pin} {pin} {'source' if pin == pins[0] else 0} {1 if pin.startswith('in') else 1e12}"
        for pin in pins
    ]
    cards += [".control", f"save {pins[-1]}", f"tran {step} {10 * crossing} 0 {step}", "quit"]
    circuit = folder / "run.cir"
    circuit.write_text("\n".join([text, *cards, ".endc", ".end", ""]))
    run = measure("ngspice", "-b", str(circuit))
    print(
        f"{Path(line[0]).name}, {len(pins) // 2} rows: fitted in {fit.seconds:.2f} s and "
        f"{fit.megabytes:.0f} MB; ngspice takes {run.seconds:.2f} s"
    )


def main() -> None:
    program = sys.argv[1]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        double = folder / "two-circuits.toml"
        double.write_text(CABLES.read_text().replace("laying = [", "laying = [" + SECOND_CIRCUIT))
        time_line(program, folder, "kepco-22.9kv", "--length", "25 km")
        time_line(program, folder, "tower-345kv", "--length", "50 km")
        time_line(program, folder, str(CABLES))
        time_line(program, folder, str(double))


if __name__ == "__main__":
    main()
