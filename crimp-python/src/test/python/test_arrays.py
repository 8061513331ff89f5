import numpy as np
import pytest

import crimp

RANDOM = np.random.default_rng(1)
GRID = np.cumsum(RANDOM.integers(-3, 4, (40, 30, 20)), axis=2)


@pytest.mark.parametrize("mode", ["small", "fast"])
@pytest.mark.parametrize(
    "array",
    [
        GRID,
        GRID.astype(">f4").T,
        GRID[::2, 3, ::-1].astype(np.int8),
        GRID > 0,
        GRID.astype(np.float16)[0],
        GRID[0].astype("datetime64[ms]"),
        GRID[0] * 1j,
        np.array([np.nan, -0.0, np.inf]),
        np.array(7, np.uint64),
        np.zeros((0, 3)),
        np.array(["a", "größe"]),
        np.array([(1, 2.5, (3, 4))], [("größe", "u1"), ("b", "f8"), ("c", "i2", 2)]),
    ],
    ids=lambda array: f"{array.dtype.str}{array.shape}",
)
def test_any_array_comes_back(array, mode):
    back = crimp.decompress(crimp.compress(array, mode=mode))

    assert (back.dtype, back.shape) == (array.dtype, array.shape)
    assert back.tobytes() == array.tobytes()
    assert back.flags.writeable


@pytest.mark.parametrize("format", ["crimp", "pco", "qco", "cascaded", "bp128"])
def test_every_format_takes_a_grid(format):
    grid = (GRID + 100).astype(np.uint32)
    packed = crimp.compress(grid, format=format)

    assert len(packed) < grid.nbytes / 2
    assert np.array_equal(crimp.decompress(packed, format, shape=grid.shape), grid)


def test_a_format_is_its_own_and_takes_its_options():
    values = GRID.ravel() / 10

    assert crimp.compress(values, format="pco").startswith(b"pco!")
    assert len(crimp.compress(values, format="pco", level=0)) > len(
        crimp.compress(values, format="pco", level=8)
    )


def test_faults_have_crimps_message():
    packed = bytearray(crimp.compress(GRID))
    packed[len(packed) // 2] ^= 1
    with pytest.raises(crimp.CrimpError, match="checksum") as fault:
        crimp.decompress(packed)
    assert fault.value.offset > 0

    with pytest.raises(ValueError, match="no kind of file is named 'zip7'"):
        crimp.compress(GRID, format="zip7")
    with pytest.raises(ValueError, match="no option levle="):
        crimp.compress(GRID, levle=3)
    with pytest.raises(ValueError, match="masks"):
        crimp.compress(np.ma.masked_less(GRID, 0))
    for junk in (b"", b"1,2\n3,4\n", bytes(range(256))):
        with pytest.raises(crimp.CrimpError, match="not a compressed"):
            crimp.decompress(junk)


def test_only_crimp_holds_complex_numbers():
    with pytest.raises(crimp.OptionError, match="pco holds no complex numbers"):
        crimp.compress(np.array([1j]), format="pco")
