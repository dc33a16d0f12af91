"""A user's program, as it was written for version 0.2. It is never edited to suit a release."""

import math
import pickle

import lineconst

line = lineconst.Line.load("kepco-22.9kv")

# What the phases carry returns through the earthed wires and the soil.
sheaths = lineconst.sheaths(line, current="A=1 kA")
total_a = sum(wire.current_a for wire in sheaths.conductors) + sheaths.earth_current_a
assert abs(total_a) < 1e-6
assert sheaths.conductors[0]["label"] == sheaths.json["conductors"][0]["label"] == "A"

# One wire's field is mu0 I / (2 pi r): 200 uT m / r for 1 kA. A hangs at (-1.14 m, 13.06 m).
fields = lineconst.fields(
    line,
    current="A=1 kA",
    from_="-1.14 m",
    to="-1.14 m",
    height="3.06 m",
    no_passive_currents=True,
    no_earth_currents=True,
)
assert math.isclose(fields.profile[0].b_ut, 20, rel_tol=1e-2)
assert "<svg" in (pickle.loads(pickle.dumps(fields))._repr_svg_() or "")

rated_a = lineconst.rating(line, max_temperature="80 degC").ratings[0].current_a
loaded = lineconst.rating(line, current=f"{rated_a} A")
assert math.isclose(loaded.ratings[0].temperature_c, 80, abs_tol=1e-2)

x0 = lineconst.compute(line, earth={"resistivity": "500 ohm*m"}).sequence[0].z0_ohm_per_km.imag
found = lineconst.calibrate(line, x0=f"{x0} ohm/km", free="earth.resistivity=10..1000 ohm*m")
assert found.passed
assert math.isclose(found.values["earth.resistivity"].value, 500, rel_tol=1e-2)

spread = lineconst.sensitivity(line, tolerance=["wire.*.x=5 cm"], samples=100).intervals[1]
assert spread.low < spread.nominal < spread.high
assert lineconst.waves(line, length="9 km", up_to="10 kHz").universal.passive
assert lineconst.compare("poles.dat", "pole.lis", case=1).worst.difference < 1e-3

good, poor = lineconst.earthing(resistance=["10 ohm", "300 ohm"], length="3 km").cases
assert poor.line_earth_pct < good.line_earth_pct
assert lineconst.fields("earthed.toml", at="P260").spans[-1].induced_v > 0

assert lineconst.export(line, "emtp-zy", length="9 km").startswith(b"MATLAB")
assert lineconst.keys()[0].key == "format"
