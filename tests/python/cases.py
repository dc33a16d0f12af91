"""Calls that use every flag of every study, and the command that each stands for."""

import functools
import re
from pathlib import Path

import lineconst
from support import ROOT, SCRIPT, output

LIBRARY = "own.toml"
CHANGES = {
    "phase": "ACSR 240",
    "neutral": "own",
    "ground": None,
    "earth_model": "deri",
    "length": "9 km",
    "wire.N.height": "11 m",
    "libraries": [LIBRARY],
    "threads": 1,
}
FEEDER = {"method": "phase", "frequency": "50 Hz", "name": "Other", "libraries": [LIBRARY]}
FAULT = {"fault_resistance": "5 ohm", "phase_resistance": "1 ohm", "voltage_factor": 1.1}
SWEEP = {"from_": "10 Hz", "to": "1 kHz", "points": 3}
SOIL = "earth.resistivity=10..1000 ohm*m"


def of_lines(*others, **own):
    """With the flags that load and change a line. A sweep has frequencies of its own."""
    frequency = {} if own == SWEEP else {"frequency": "50 Hz"}
    return [
        (["pole.toml", *others], CHANGES | frequency | own),
        (["two.dss", *others], {"geometry": "high"} | own),
        (["poles.dat", *others], {"case": 1} | own),
    ]


def case(*sources, **keywords):
    return list(sources), keywords


STUDIES = {
    "calibrate": [
        *of_lines(x0="1.1 ohm/km", free=SOIL, restarts=1),
        case("calibrate-ground-wire.toml", restarts=0),
        case("pole.toml", data=Path("calibrate-pole.csv"), tolerance="0.5 %"),
        case(
            "pole.toml",
            r1="3.48 %/km",
            x1="7.44 %/km",
            r0="9.6 %/km",
            x0="19 %/km",
            free=[SOIL],
            choice=["ground=KS HDCu 22,none"],
            seed=3,
            circuit=1,
        ),
    ],
    "compare": [
        case("pole.toml", "high.csv", **CHANGES, frequency="50 Hz"),
        case("two.dss", "high.csv", geometry="high"),
        case("poles.dat", "pole.lis", case=1, tolerance=1e-4),
        case("pole.toml", "pole.ulm", length="9 km", up_to="5 kHz"),
    ],
    "compute": of_lines(steps=True),
    "conductors": [case("KS ACSR"), case("own", libraries=[LIBRARY])],
    "earthing": [
        case(resistance=["10 ohm", "0.2 kohm"], length=["2 km", "4 km"], spacing="200 m"),
        case("earthed.toml", resistance="40 ohm", station="2 ohm", **FEEDER, **FAULT),
    ],
    "equivalent": [
        case("step.csv", step="2 V", start="0 ms", column=2, order=2, tolerance=0.5),
        case("scan.csv", quantity="impedance", parts="re-im", method="branches"),
        case("step.xlsx", sheet="Results"),
        case(
            "network.toml",
            **{"response": "scan", "frequency": "50 Hz", "scan.points": 60, "order": 6},
            libraries=[LIBRARY],
            threads=1,
        ),
    ],
    "export": [
        *of_lines(to="opendss", name="mine", max_current="400 A"),
        case("cases.xlsx", to="pandapower", line="pole.toml", sheet="선종", max_current="1 kA"),
        case("pole.toml", to="spice", length="9 km", sections=3),
        case("pole.toml", to="ulm", length="9 km", tolerance="1 %", up_to="10 kHz"),
        case("pole.toml", to="psse", length="9 km", from_bus=7, to_bus=8, psse_version=35),
        case(
            "pole.toml",
            to="atp-bergeron",
            length="9 km",
            lossless_velocity=True,
            from_nodes="S",
            to_nodes="R",
        ),
    ],
    "fault": [
        case("feeder.toml", locate="1.5 kA", device="CB", kind="line-ground", **FEEDER, **FAULT),
        case("earthed.toml", at="P260"),
        case("feeder.dss"),
    ],
    "fields": [
        *of_lines(current="300 A", points=3),
        case(
            "tower-154kv",
            current=["1=800 A", "2=400 A"],
            voltage="170 kV",
            map=100,
            from_="-20 m",
            to="30 m",
            points=6,
            height="2 m",
            limit=["icnirp-2010", "1 uT"],
            no_passive_currents=True,
            no_earth_currents=True,
        ),
        case("earthed.toml", at="P260", limit="430 V", points=3),
    ],
    "geometries": [case()],
    "keys": [case()],
    "losses": [case("feeder.toml", load_factor=0.5, **FEEDER), case("feeder.dss")],
    "rating": [
        *of_lines(max_temperature="80 degC", air="35 degC", wind="1 m/s", method="cigre601"),
        case("drake.toml"),
        case("buried.toml", current=["400 A"]),
    ],
    "report": [
        *of_lines(no_plots=True),
        case("cases.xlsx", line="pole.toml", sheet="선종", row=2, per="mile", lang="ko"),
        case("feeder.toml", appendix=True, **FEEDER, **FAULT),
    ],
    "sensitivity": [
        *of_lines(),
        case(
            "kepco-22.9kv-double-circuit",
            tolerance=["wire.*.x=2 cm"],
            together="wire.*.height=1 m",
            samples=50,
            seed=7,
            circuit=2,
        ),
    ],
    "sheaths": [
        *of_lines(current="300 A"),
        case("cable-154kv", current=["A=8 kA@0 deg", "B=1 kA@-120 deg"]),
    ],
    "sweep": of_lines(**SWEEP),
    "table": [
        *of_lines(),
        case("cases.xlsx", line="pole.toml", sheet="선종"),
        case("office.csv"),
        case("kepco-questions"),
    ],
    "twoport": [
        *of_lines(length="9 km", voltage="22 kV"),
        case("chain.toml", modes=True),
        case("pole.toml", length="9 km", circuit=1, modes_at="500 Hz"),
        case(
            z="0.02+0.33j ohm/km",
            y="4.7j uS/km",
            length="300 km",
            voltage="345 kV",
            model="nominal-pi",
            sections=2,
            tolerance="2 %",
            power="300 MW",
            power_factor=0.95,
            leading=True,
            sending_voltage="350 kV",
            hold_voltage="345 kV",
        ),
        case(
            "tower-345kv",
            length="90 km",
            power="300 MW",
            reactive_power="50 Mvar",
            power_at="receiving",
            receiving_voltage="340 kV",
        ),
    ],
    "waves": [*of_lines(length="9 km", up_to="10 kHz", tolerance="1 %")],
}


@functools.cache
def _written():
    output("equivalent", "step.csv", "--no-fit", "-o", "step.xlsx")
    output("export", "pole.toml", "--to=ulm", "--length=9 km", "--up-to=10 kHz", "-o", "pole.ulm")
    files = Path("step.xlsx"), Path("pole.ulm"), ROOT / "tests/compatibility/0.1/cases.xlsx"
    return {file.name: file.read_bytes() for file in files}


def write_files():
    """Those that docs/examples lacks."""
    Path(LIBRARY).write_text('conductors.own = { diameter = "2 cm", material = "copper" }')
    for name, content in _written().items():
        Path(name).write_bytes(content)
    Path("two.dss").write_text(SCRIPT)
    Path("high.csv").write_text("name,r1_ohm_per_km,x1_ohm_per_km\nhigh,0.21,0.44\n")
    rows = [f"{hertz},3,{0.1 * hertz}\n" for hertz in range(10, 500, 10)]
    Path("scan.csv").write_text("frequency (Hz),one,two\n" + "".join(rows))


@functools.cache
def flags_of(study):
    return set(re.findall(r"^  (?:-\w,)?(--[\w-]+)", output(study, "--help"), re.MULTILINE))


def flag_of(study, key):
    flag = "--library" if key == "libraries" else "--" + key.removesuffix("_").replace("_", "-")
    return flag if flag in flags_of(study) else "--set"


def words_of(study, sources, keywords):
    words = [study, *sources]
    for key, value in keywords.items():
        flag = flag_of(study, key)
        for each in value if isinstance(value, list) else [value]:
            text = "none" if each is None else str(each)
            words.append(flag if each is True else f"{flag}={f'{key}=' * (flag == '--set')}{text}")
    return words


def call(study, sources, keywords):
    """Frequencies are an array in Python."""
    keywords = dict(keywords)
    if study == "sweep":
        keywords = {key: keywords[key] for key in keywords if key not in SWEEP}
        keywords["frequency_hz"] = [10, 100, 1000]
    if "modes_at" in keywords:
        keywords["frequency_hz"] = float(keywords.pop("modes_at").removesuffix(" Hz"))
    return getattr(lineconst, study)(*sources, **keywords)
