"""Times the installed package beside pyarrow: python speed.py TABLE.parquet"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq

import crimp

FIRST_CALL = """
import time, numpy, crimp
values = numpy.arange(1000.0)
start = time.perf_counter()
crimp.compress(values)
print(time.perf_counter() - start)
"""


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def show(what: str, times: list[float]) -> float:
    median = statistics.median(times)
    print(f"{what}\t{median * 1000:.2f} ms")
    return median


def main(parquet: str) -> None:
    command = [sys.executable, "-c", FIRST_CALL]
    show("first call", [float(subprocess.check_output(command)) for _ in range(5)])

    values = np.round(np.cumsum(np.random.default_rng(1).normal(size=1000)), 2)
    packed = crimp.compress(values)
    show("calls 2 to 51, compress", [seconds(lambda: crimp.compress(values)) for _ in range(50)])
    time.sleep(3)
    show("later, compress", [seconds(lambda: crimp.compress(values)) for _ in range(200)])
    show("later, decompress", [seconds(lambda: crimp.decompress(packed)) for _ in range(200)])

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.crimp"
        subprocess.check_call(
            [sys.executable, "-m", "crimp", "compress", parquet, "--mode", "fast", "-o", path]
        )
        assert crimp.read_table(path).equals(pq.read_table(parquet))
        ours, theirs = [], []
        for _ in range(20):
            ours.append(seconds(lambda: crimp.read_table(path)))
            theirs.append(seconds(lambda: pq.read_table(parquet)))
        print(f"ratio\t{show('read_table', ours[5:]) / show('Parquet', theirs[5:]):.2f}")


if __name__ == "__main__":
    main(sys.argv[1])
