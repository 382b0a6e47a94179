"""Registers the checkout as the package `lodestat`, whatever its folder is called."""

import importlib.util
import sys
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).resolve().parents[1]
spec = importlib.util.spec_from_file_location(
    "lodestat", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["lodestat"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["lodestat"])

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=15)
settings.load_profile("seeded")


@pytest.fixture(params=["numba", "numpy"])
def engine(request, monkeypatch):
    """Runs a test once with the compiled kernels and once with their twins."""
    from lodestat.core.runtime import compilation

    if request.param == "numpy":
        monkeypatch.setenv("LODESTAT_NO_NUMBA", "1")
    elif not compilation.is_compiled():
        pytest.skip("numba is absent or turned off")
    yield request.param
    # A kernel that fails to compile falls back to its twin, and would pass unnoticed.
    assert compilation.is_compiled() == (request.param == "numba")
