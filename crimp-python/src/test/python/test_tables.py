import datetime
import decimal

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import crimp

TABLE = pa.table(
    {
        "id": [1, 2, None],
        "größe": ["a", None, 'q"\n'],
        "kind": pa.array(["x", "y", "x"]).dictionary_encode(),
        "price": [decimal.Decimal("1.50"), None, decimal.Decimal("-2.25")],
        "at": pa.array([datetime.datetime(2024, 5, 1)] * 3, pa.timestamp("ns", "Europe/Oslo")),
        "pose": [{"x": 1.5, "tags": ["u"]}, None, {"x": None, "tags": []}],
    },
    metadata={"source": "test"},
)


@pytest.fixture
def long_file(tmp_path):
    ids = np.arange(700_000)
    crimp.write_table({"id": ids, "odd": ids % 2}, tmp_path / "long.crimp", mode="fast")
    return tmp_path / "long.crimp"


def test_a_table_comes_back_with_its_types_and_metadata(tmp_path):
    crimp.write_table(TABLE, tmp_path / "größe.crimp")

    assert crimp.read_table(tmp_path / "größe.crimp").equals(TABLE, check_metadata=True)


def test_frames_come_back(tmp_path):
    frame = pd.DataFrame({"v": [1.5, None], "c": pd.Categorical(["a", "b"])}, index=["p", "q"])
    crimp.write_table(frame, tmp_path / "a.crimp")
    pd.testing.assert_frame_equal(crimp.read_table(tmp_path / "a.crimp", into="pandas"), frame)

    polars = pl.DataFrame({"s": ["a" * 20, None], "l": [[1], []]})
    crimp.write_table(polars, tmp_path / "a.crimp")
    assert crimp.read_table(tmp_path / "a.crimp", into="polars").equals(polars)


def test_other_kinds_are_read_and_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_text("id|level\n007|1.5\n8|n/v\n")
    table = crimp.read_table("a.txt", separator="|", null="n/v", schema={"id": "text"})
    crimp.write_table(table, "a.parquet")

    assert pq.read_table("a.parquet").to_pydict() == {"id": ["007", "8"], "level": [1.5, None]}


def test_a_part_is_read(long_file, tmp_path):
    part = crimp.read_table(long_file, columns=["id"], where="odd = 1 and id between 10 and 14")
    assert part.to_pydict() == {"id": [11, 13]}
    assert crimp.read_table(long_file, rows=slice(-2, None))["id"].to_pylist() == [699998, 699999]
    assert crimp.read_table(long_file, where="id < 0").shape == (0, 2)

    crimp.write_table(TABLE, tmp_path / "a.crimp")
    assert crimp.read_table(tmp_path / "a.crimp", ["pose.x"])[0].to_pylist() == [1.5, None, None]


def test_duckdb_queries_a_scan_more_than_once(long_file):
    rows = crimp.scan(long_file, where="id >= 100")

    assert rows.schema.names == ["id", "odd"]
    assert duckdb.sql("select count(*), sum(odd) from rows").fetchall() == [(699_900, 349_950)]
    assert duckdb.sql("select min(id) from rows").fetchall() == [(100,)]


def test_a_scan_feeds_a_writer(long_file, tmp_path):
    crimp.write_table(crimp.scan(long_file, ["odd"]), tmp_path / "odd.crimp")

    assert crimp.read_table(tmp_path / "odd.crimp").equals(crimp.read_table(long_file, ["odd"]))


def test_damage_ends_a_scan_with_an_error(long_file):
    data = bytearray(long_file.read_bytes())
    data[len(data) * 2 // 3] ^= 1
    long_file.write_bytes(data)

    with pytest.raises(crimp.CrimpError, match="long.crimp.*checksum"):
        crimp.scan(long_file).read_all()
    with pytest.warns(crimp.CrimpWarning, match="checksum"):
        assert 0 < crimp.read_table(long_file, salvage=True).num_rows < 700_000


def test_faults_are_pythons(long_file, tmp_path):
    with pytest.raises(FileNotFoundError, match="nothing.crimp"):
        crimp.read_table(tmp_path / "nothing.crimp")
    with pytest.raises(ValueError, match="the nearest is 'odd'"):
        crimp.scan(long_file, columns=["odds"])
    with pytest.raises(TypeError, match="no table"):
        crimp.write_table([1, 2], tmp_path / "a.crimp")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["a.crimp", "a.parquet"])
def test_some_columns_of_a_frame_keep_its_index_and_dtypes(name, tmp_path):
    ids = pd.array([2**53 + 1, None], "Int64")
    frame = pd.DataFrame({"id": ids, "v": [1.5, 2.5]}, index=pd.Index(["p", "q"], name="key"))
    crimp.write_table(frame, tmp_path / name)

    back = crimp.read_table(tmp_path / name, ["id"], into="pandas")
    pd.testing.assert_frame_equal(back, frame[["id"]], check_exact=True)


def test_binned_values_come_back(tmp_path):
    bins = pd.Series(pd.cut([1, 9, 50, 2], [0, 5, 10]), name="bin")
    with pytest.warns(crimp.CrimpWarning, match="'bin' keeps its values, but not its categories"):
        crimp.write_table(bins, tmp_path / "a.crimp")

    back = crimp.read_table(tmp_path / "a.crimp", into="pandas")["bin"]
    assert back.isna().tolist() == [False, False, True, False]
    assert back.dropna().tolist() == bins.dropna().tolist()
    assert bins.dtype == "category"
    with pytest.raises(crimp.OptionError, match="'bin' is a dictionary of extension"):
        crimp.write_table(pa.Table.from_pandas(bins.to_frame()), tmp_path / "b.crimp")


@pytest.mark.filterwarnings("ignore::crimp.CrimpWarning")
@pytest.mark.parametrize("keys", [["bin"], ["bin", "v"]])
def test_an_index_of_bins_comes_back(keys, tmp_path):
    frame = pd.DataFrame({"bin": pd.cut([9, 1], [0, 5, 10]), "v": [1, 2], "w": [3, 4]})
    frame = frame.set_index(keys)
    crimp.write_table(frame, tmp_path / "a.crimp")

    assert crimp.read_table(tmp_path / "a.crimp", into="pandas").to_dict() == frame.to_dict()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"day_first": 1}, "day_first= takes True or False, not '1'"),
        ({"header": 0}, "header= takes True or False, not '0'"),
        ({"skip_rows": "a"}, "skip_rows= takes a whole number, not 'a'"),
        ({"rows": 5}, "rows= takes a slice"),
        ({"where": pl.col("a") > 1}, "where= takes a condition in SQL"),
    ],
)
def test_a_wrong_argument_is_named(arguments, message, tmp_path):
    (tmp_path / "a.csv").write_text("a\n01/02/2024\n")

    with pytest.raises((crimp.OptionError, TypeError), match=message):
        crimp.read_table(tmp_path / "a.csv", **arguments)


def test_a_wrong_path_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match="a.crimp"):
        crimp.write_table(TABLE, tmp_path / "nowhere" / "a.crimp")
    with pytest.warns(crimp.CrimpWarning, match="a.xlsx: it is a crimp file"):
        crimp.write_table(TABLE, tmp_path / "a.xlsx")
    with open(tmp_path / "a.xlsx", "rb") as file:
        with pytest.raises(TypeError, match="not an open file"):
            crimp.read_table(file)
        with pytest.raises(TypeError, match="not the content"):
            crimp.read_table(file.read())
