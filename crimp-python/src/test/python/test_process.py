"""The child process, and the package as it is installed."""

import multiprocessing
import os
import re
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import polars  # noqa: F401 (It sets a handler of its own for Ctrl-C.)
import pytest

import crimp
from crimp import _child

ROOT = Path(__file__).parents[4]


def round_trip(seed):
    values = np.random.default_rng(seed).integers(0, 1000, 30_000)
    return np.array_equal(crimp.decompress(crimp.compress(values)), values)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def stuck(tmp_path):
    """A file that the child waits on for ever, and a way to act once it does."""
    os.mkfifo(tmp_path / "pipe.csv")
    assert round_trip(0)
    done = threading.Event()

    def then(action):
        def run():
            with open(tmp_path / "pipe.csv", "w"):
                action()
                done.wait(60)

        threading.Thread(target=run).start()
        return tmp_path / "pipe.csv"

    yield then
    done.set()


def test_threads_share_one_child():
    assert round_trip(0)
    child = _child._session.child
    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(round_trip, range(24)))
    assert _child._session.child is child


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_fork_gets_a_child_of_its_own():
    assert round_trip(0)
    child = _child._session.child
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert all(pool.map(round_trip, range(4)))
    assert round_trip(1)
    assert _child._session.child is child


@pytest.mark.filterwarnings("ignore:.*fork")
def test_memory_that_a_fork_still_reads_is_not_used_again():
    ones, twos = (crimp.compress(np.full(100_000, value)) for value in (1, 2))
    held = crimp.decompress(ones)
    wait, go = os.pipe()
    if (forked := os.fork()) == 0:
        os.read(wait, 1)
        os._exit(int(held.max()))
    del held
    assert crimp.decompress(twos).min() == 2
    assert crimp.decompress(crimp.compress(np.arange(20_000))).tolist() == list(range(20_000))
    os.write(go, b"x")

    assert os.waitstatus_to_exitcode(os.waitpid(forked, 0)[1]) == 1


def test_ctrl_c_ends_a_call_and_its_child(stuck):
    child = _child._session.child
    with pytest.raises(KeyboardInterrupt):
        crimp.read_table(stuck(lambda: os.kill(os.getpid(), signal.SIGINT)))

    assert round_trip(1)
    wait_for(lambda: not os.path.exists(child.folder))


def test_the_childs_death_is_an_error_and_the_next_call_works(stuck, tmp_path):
    crimp.write_table({"a": np.arange(600_000)}, tmp_path / "a.crimp")
    reader = crimp.scan(tmp_path / "a.crimp").to_reader()
    child = _child._session.child
    with pytest.raises(crimp.CrimpError, match="signal 9"):
        crimp.read_table(stuck(child.process.kill))

    assert not os.path.exists(child.folder)
    assert round_trip(1)
    with pytest.raises(crimp.CrimpError, match="open it again"):
        reader.read_all()


def test_the_child_ends_with_a_killed_parent():
    script = (
        "import crimp, os; crimp.compress([1]); "
        "print(crimp._child._session.child.folder, flush=True); os.kill(os.getpid(), 9)"
    )
    folder = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout

    assert "crimp-" in folder
    wait_for(lambda: not os.path.exists(folder.strip()))


def run_without_java(command, folder):
    env = {"PATH": str(folder), "JAVA_HOME": str(folder), "HOME": str(folder)}
    env["PYTHONPATH"] = os.environ.get("PYTHONPATH", "")
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_run_without_java(page, tmp_path):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    write_bag = f"import sys; sys.path.append({str(Path(__file__).parent)!r}); import test_points"
    script = "\n".join([write_bag, "test_points.write_bag('run')", *examples])

    assert examples
    assert run_without_java([sys.executable, "-c", script], tmp_path)


def test_the_command_runs_with_and_without_a_shell(tmp_path):
    (tmp_path / "a.csv").write_text("a,b\n1,x\n")
    command = [sys.executable, "-m", "crimp"]
    env = {**os.environ, "JAVA_HOME": str(tmp_path), "CRIMP_CACHE": "off"}
    subprocess.run([*command, "compress", "a.csv"], cwd=tmp_path, env=env, check=True)

    assert run_without_java([*command, "cat", "a.csv.crimp"], tmp_path) == "a,b\n1,x\n"
    run_without_java([*command, "info", "a.csv.crimp", "--plot", "a.png"], tmp_path)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_the_archive_runs_on_the_same_runtime(tmp_path):
    (archive,) = (ROOT / "crimp-dist/target").glob("crimp-*_*.tar.gz")
    subprocess.run(["tar", "xzf", archive, "--strip-components=1"], cwd=tmp_path, check=True)
    (tmp_path / "a.csv").write_bytes("größe\n1\n".encode("utf-16"))
    env = {**os.environ, "JAVA_HOME": str(tmp_path), "CRIMP_CACHE": "off"}
    printed = subprocess.check_output(["bin/crimp", "cat", "a.csv"], cwd=tmp_path, env=env)

    assert printed.decode() == "größe\n1\n"
