"""Columns of numbers have numeric types."""

import dataclasses
import re
from pathlib import Path

import numpy as np
import pytest

import lineconst
from cases import STUDIES, call, write_files
from lineconst.results import Rows
from support import any_warnings

pytestmark = any_warnings

QUANTITY = re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?( [^\s,]+)?")


def tables_in(value):
    if isinstance(value, Rows):
        yield value
        for row in value:
            yield from tables_in(row)
    elif dataclasses.is_dataclass(value):
        for field in dataclasses.fields(value):
            yield from tables_in(getattr(value, field.name))


@pytest.mark.parametrize("study", sorted(STUDIES.keys() - {"export", "report"}))
def test_every_table(study, pandas):
    write_files()
    results = [call(study, *each) for each in STUDIES[study]]
    frames = [table.to_pandas() for result in results for table in tables_in(result) if table]
    assert frames
    for name, column in (item for frame in frames for item in frame.items()):
        if name != "name" and not pandas.api.types.is_numeric_dtype(column):
            texts = set(column.dropna()) - {"", "-"}
            assert all(type(text) is str for text in texts), name
            assert not texts or not all(map(QUANTITY.fullmatch, texts)), name


def test_inputs_are_numbers_in_one_unit(pandas):
    cases = [
        {"earth.resistivity": "100 ohm*m", "wire.N.height": "11 m", "length": "none"},
        {"earth.resistivity": "1 kohm*m", "wire.N.height": "35 ft", "length": "2 km"},
    ]
    rows = lineconst.table(lineconst.Study(line="pole.toml", case=cases))
    frame = rows.to_pandas()
    assert frame["earth.resistivity"].tolist() == [100, 1000]
    assert frame["wire.N.height"].tolist() == pytest.approx([11, 35 * 0.3048])
    np.testing.assert_array_equal(frame["length"], [np.nan, 2])
    units = {"earth.resistivity": "ohm*m", "wire.N.height": "m", "length": "km"}
    assert frame.attrs["units"] == units
    assert rows[1].inputs == cases[1]


def test_names_and_codes_stay_text(pandas):
    Path("list.csv").write_text(
        "name,phase,pole,spans,poles,remark,mixed\n"
        "1,ACSR 95,007,4,5,3 phases,2 m\n"
        "2,ACSR 58,012,,6,1 phases,3 A\n"
    )
    frame = lineconst.table("list.csv", line="pole.toml").to_pandas()
    texts = frame.loc[0, ["name", "phase", "pole", "remark", "mixed"]]
    assert texts.tolist() == ["1", "ACSR 95", "007", "3 phases", "2 m"]
    np.testing.assert_array_equal(frame["spans"], [4, np.nan])
    assert frame["poles"].dtype == np.int64


def test_truth_with_gaps_is_boolean(pandas):
    first, second = lineconst.losses("feeder.toml").sections[:2]
    rows = Rows([dataclasses.replace(first, overloaded=True), second])
    assert rows.to_pandas()["overloaded"].tolist() == [True, pandas.NA]


def test_a_batch_has_only_floats(pandas):
    frame = lineconst.batch("pole.toml", pandas.DataFrame({"earth.resistivity": ["1 kohm*m"]}))
    assert set(frame.dtypes) == {np.dtype(float)}
