import functools
import gc
import logging
import os
import subprocess
import sys
import threading
import time
import types
from unittest import mock

import numpy as np
import pytest
from helpers.data import ROOT, unit_grid
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from threadpoolctl import threadpool_info, threadpool_limits

from lodestat.core.errors import Cancelled, MissingDependency
from lodestat.core.execution import Job
from lodestat.core.grid import Window
from lodestat.core.runtime import blas, compilation, libraries
from lodestat.core.runtime.blas import product
from lodestat.core.runtime.loops import straighten_loops
from lodestat.core.tiles import ScratchLayer


@pytest.mark.parametrize("threads", [0, 1, 3])
def test_results_come_in_order_and_items_are_drawn_as_needed(threads):
    drawn, progress = [], []
    items = (drawn.append(item) or item for item in range(100))
    results = Job(threads, progress.append).part(0.5, 1).map(lambda item: item**2, items, 100)
    assert next(results) == 0
    assert len(drawn) <= 12
    assert list(results) == [item**2 for item in range(1, 100)]
    assert progress == pytest.approx(np.linspace(0.505, 1, 100))


def test_a_cancelled_job_does_not_wait_for_its_chunks():
    started, release = threading.Event(), threading.Event()
    with pytest.raises(Cancelled):
        Job(cancelled=started.is_set).call(lambda: started.set() or release.wait(60))
    assert not release.is_set()
    release.set()


@pytest.mark.parametrize("with_threadpoolctl", [True, False])
def test_blas_has_one_thread_while_chunks_run_and_gets_its_own_back(
    monkeypatch, with_threadpoolctl
):
    libraries.require("scipy.linalg")  # Its wheel has a BLAS of its own.
    monkeypatch.setattr(
        blas, "_thread_controls", functools.cache(blas._thread_controls.__wrapped__)
    )
    if not with_threadpoolctl:
        monkeypatch.setitem(sys.modules, "threadpoolctl", None)

    def blas_threads(*_):
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    gc.collect()  # The jobs that other tests abandoned let go.
    with threadpool_limits(2):
        first, second = (Job(2).map(blas_threads, range(20)) for _ in range(2))
        assert (next(first), next(second)) == ({1}, {1})
        first.close()
        assert blas_threads() == {1}
        with pytest.raises(ZeroDivisionError):
            list(Job(2).map(lambda item: 1 / item, [1, 0]))
        list(second)
        assert blas_threads() == {2}


@given(st.tuples(*[st.integers(0, 40)] * 3))
def test_the_direct_product_is_numpys(sizes):
    with mock.patch.object(blas, "_numpy_uses_gsl", lambda: sys.platform == "linux"):
        check_products(sizes)


def check_products(sizes):
    generator = np.random.default_rng(1)
    left, right = generator.normal(size=sizes[:2]), generator.integers(9, size=sizes[:0:-1]).T
    assert_allclose(product(left, right), left @ right, atol=1e-12)
    for stored in (np.asfortranarray(left), left.repeat(2, axis=1)[:, ::2]):
        assert_allclose(product(stored, right), left @ right, atol=1e-12)
    with pytest.raises(ValueError, match="mismatch"):
        product(left, np.ones((sizes[1] + 1, 2)))


def test_a_missing_library_comes_with_its_remedy(monkeypatch):
    for platform, remedy in (
        ("linux", "apt install python3-absent"),
        ("win32", "OSGeo4W"),
        ("darwin", "conda"),
    ):
        monkeypatch.setattr(libraries.sys, "platform", platform)
        with pytest.raises(MissingDependency, match=remedy):
            libraries.require("absent.part")


def nested(table):
    for row in range(len(table)):
        for column in range(row, table.shape[1] - 1):
            table[row, column] = row + 10 * column
        for column in range(9):
            if column > row:
                break
            table[row, -1] += 1
    return table


def test_straightened_loops_do_the_same():
    before, code = nested(np.zeros((4, 4))), nested.__code__
    straighten_loops(nested)
    assert nested.__code__.co_code != code.co_code
    assert nested(np.zeros((4, 4))).tolist() == before.tolist()


@pytest.fixture
def compiler(monkeypatch, tmp_path):
    """A process that has not loaded numba yet."""
    monkeypatch.delenv("LODESTAT_NO_NUMBA", raising=False)
    monkeypatch.setattr(compilation, "_compiler", compilation._Compiler())
    compilation.configure(marker=tmp_path / "marker")
    return tmp_path / "marker"


def test_an_import_that_killed_the_process_is_not_tried_again(compiler, caplog):
    compiler.touch()
    os.utime(compiler, (time.time() - 99,) * 2)
    assert not compilation.is_compiled()
    assert str(compiler) in caplog.text


def test_the_marker_is_there_only_during_the_import(compiler, monkeypatch, caplog):
    def mismatched(module):
        raise SystemError(f"marked: {compiler.exists()}")

    monkeypatch.setattr(compilation, "require", mismatched)
    assert not compilation.is_compiled()
    assert "marked: True" in caplog.text
    assert not compiler.exists()


def test_a_numba_that_is_too_old_is_refused_by_its_version(compiler, monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "numba", types.SimpleNamespace(__version__="0.50.1"))
    assert not compilation.is_compiled()
    assert "numba 0.50.1 is too old: Lodestat needs 0.55 or later" in caplog.text


def uncompilable(out):
    out[0] = object()


def test_a_kernel_that_cannot_compile_gives_way_to_its_twin(compiler, caplog):
    pytest.importorskip("numba")
    out = np.zeros(1)
    with caplog.at_level(logging.INFO):
        compilation.kernel(lambda out: out.fill(7))(uncompilable)(out)
    assert out[0] == 7
    assert "Compiling" in caplog.text
    assert "could not compile" in caplog.text


DOUBLING = """
import warnings
import numba
import numpy as np
import scipy.linalg
from llvmlite import binding

numba.njit(lambda: 1)()
filters, binding.set_option = list(warnings.filters), None
from lodestat.core.runtime import compilation

@compilation.kernel(lambda out: out.fill(-1))
def double(out):
    out[0] *= 2

out = np.ones(1)
double(out)
assert not any(numba.core.event._registered.values()) and warnings.filters == filters
print(out[0], sum(double._compiled.stats.cache_hits.values()))
"""


@pytest.mark.parametrize("part", ["nbi", "nbc"])
def test_a_damaged_cache_heals_itself_and_numba_is_left_as_it_was(tmp_path, part):
    if not compilation.is_compiled():
        pytest.skip("numba is absent or turned off")
    (tmp_path / "lodestat").symlink_to(ROOT)
    (tmp_path / "doubling.py").write_text(DOUBLING)

    def value_and_cache_hits():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        command = [sys.executable, "doubling.py"]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).split()

    assert value_and_cache_hits() == ["2.0", "0"]
    (file,) = tmp_path.glob(f"cache/*/*.{part}")
    file.write_bytes(file.read_bytes()[:100])
    assert value_and_cache_hits() == ["2.0", "0"]
    assert value_and_cache_hits() == ["2.0", "1"]


def test_a_changed_helper_is_not_served_from_the_cache(tmp_path):
    if not compilation.is_compiled():
        pytest.skip("numba is absent or turned off")
    (tmp_path / "lodestat").symlink_to(ROOT)
    (tmp_path / "main.py").write_text(
        "from factors import factor\n" + DOUBLING.replace("*= 2", "*= factor()")
    )
    for value in ("2.0", "30.0"):
        (tmp_path / "factors.py").write_text(
            "from lodestat.core.runtime.compilation import helper\n"
            f"@helper\ndef factor():\n    return {value}\n"
        )
        assert (
            subprocess.check_output([sys.executable, "main.py"], cwd=tmp_path).split()[0]
            == value.encode()
        )


def test_the_litter_of_an_uninstalled_library_is_not_the_library(tmp_path, monkeypatch):
    (tmp_path / "uninstalled" / "__pycache__").mkdir(parents=True)
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(MissingDependency, match="No module named 'uninstalled'"):
        libraries.require("uninstalled")
    assert "uninstalled" not in sys.modules


def test_a_scratch_layer_gives_back_any_window(tmp_path):
    values, grid = np.random.default_rng(1).random((50, 70), np.float32), unit_grid((50, 70))
    with (tmp_path / "scratch").open("w+b") as file:
        layer = ScratchLayer("", file, grid.columns)
        for window in grid.tiles(16):
            layer.write(window, values[window.within(grid.whole)])
        assert (layer.read(Window(7, 9, 40, 61)) == values[7:47, 9:]).all()
