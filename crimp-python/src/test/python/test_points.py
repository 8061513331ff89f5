import numpy as np
import pytest
from rosbags.rosbag2 import StoragePlugin, Writer
from rosbags.typesys import Stores, get_typestore

import crimp

POINT = np.dtype([("x", "f4"), ("y", "f4"), ("z", "f4"), ("intensity", "u2")])


def cloud(count=2000):
    points = np.zeros(count, POINT)
    turn = np.linspace(0, 20, count)
    points["x"], points["y"], points["z"] = 9 * np.cos(turn), 9 * np.sin(turn), turn / 7
    points["intensity"] = np.arange(count) % 300
    return points


@pytest.mark.parametrize("name", ["a.crimp", "a.pcd", "a.ply"])
def test_points_come_back(name, tmp_path):
    crimp.write_points(cloud(), tmp_path / name)

    assert np.array_equal(crimp.read_points(tmp_path / name), cloud())


@pytest.mark.filterwarnings("ignore::crimp.CrimpWarning")
@pytest.mark.parametrize("name", ["a.crimp", "a.las", "a.cldn"])
def test_rounded_points_have_real_coordinates(name, tmp_path):
    crimp.write_points(cloud(), tmp_path / name, resolution=0.01)
    back = crimp.read_points(tmp_path / name)

    assert 0.001 < np.abs(back["x"] - cloud()["x"]).max() <= 0.00501
    assert np.array_equal(back["intensity"], cloud()["intensity"])


def test_a_plain_array_and_a_box(tmp_path):
    crimp.write_points(np.arange(30.0).reshape(10, 3), tmp_path / "a.crimp")
    found = crimp.read_points(tmp_path / "a.crimp", ["z"], "x between 3 and 6")

    assert found["z"].tolist() == [5, 8]
    with pytest.raises(ValueError, match="x, y and z"):
        crimp.write_points(np.zeros((4, 2)), tmp_path / "b.crimp")


def write_bag(folder):
    store = get_typestore(Stores.ROS2_HUMBLE)
    kinds = {name.rsplit("/", 1)[1]: kind for name, kind in store.types.items()}
    fields = [
        kinds["PointField"](name, offset, 7 if kind == "f4" else 4, 1)
        for name, (kind, offset) in POINT.fields.items()
    ]
    with Writer(folder, version=9, storage_plugin=StoragePlugin.MCAP) as bag:
        clouds = bag.add_connection("/lidar", "sensor_msgs/msg/PointCloud2", typestore=store)
        heat = bag.add_connection("/heat", "sensor_msgs/msg/Temperature", typestore=store)
        for i in range(3):
            header = kinds["Header"](kinds["Time"](i, 5), "top")
            data = cloud(100 + i).view(np.uint8)
            scan = kinds["PointCloud2"](
                header, 1, 100 + i, fields, False, POINT.itemsize, len(data), data, True
            )
            bag.write(clouds, 10 + i, store.serialize_cdr(scan, clouds.msgtype))
            warm = kinds["Temperature"](header, 20.5 + i, 0.0)
            bag.write(heat, 10 + i, store.serialize_cdr(warm, heat.msgtype))


def test_a_bag_gives_topics_tables_and_frames(tmp_path):
    write_bag(tmp_path / "bag")
    frames = list(crimp.frames(tmp_path / "bag", "/lidar"))
    heat = crimp.read_table(tmp_path / "bag", ["temperature"], topic="/heat")

    assert crimp.Topic("/heat", "sensor_msgs/msg/Temperature", 3) in crimp.topics(tmp_path / "bag")
    assert heat.to_pydict() == {"temperature": [20.5, 21.5, 22.5]}
    assert [frame[:3] for frame in frames] == [(10 + i, i * 10**9 + 5, "top") for i in range(3)]
    assert np.array_equal(frames[2].points, cloud(102))
    with pytest.raises(crimp.CrimpError, match="pick one with topic="):
        crimp.read_table(next((tmp_path / "bag").glob("*.mcap")))


def test_a_message_names_the_keyword(tmp_path):
    with pytest.raises(crimp.OptionError, match="format=las"):
        crimp.write_points(cloud(), tmp_path / "a.laz")
