"""After a cancel, a lock or a full disk, every older file and table is whole, or all are new."""

import contextlib
import itertools
import re
import shutil
from pathlib import Path

import pytest
from helpers import files
from helpers.data import SAMPLES
from helpers.faults import contents, disk_full, locked, older_package
from helpers.running import Feedback, Refused, algorithm, run, tool_names
from helpers.world import World
from qgis.core import QgsProject, QgsRasterLayer

from lodestat.algorithms.support.outputs.storage.database import TableSwap
from lodestat.algorithms.support.outputs.storage.files import FileSwap
from lodestat.algorithms.support.outputs.storage.staging import Staging
from lodestat.core.errors import Cancelled, LodestatError


def with_older_outputs(name, folder):
    """Parameters whose every output replaces something older. A GeoPackage has a second table."""
    (out := folder / "out").mkdir()
    parameters = World(folder).save().parameters(algorithm(name), out)
    for path in (Path(value) for value in parameters.values() if "/out/" in str(value)):
        if path.suffix == ".gpkg":
            older_package(path, "drill_holes", path.stem)
        else:
            path.write_text("older")
            Path(f"{path}.aux.xml").write_text("older statistics")
    return parameters, out


@contextlib.contextmanager
def during(monkeypatch, owners, method, number, fault):
    """Have the context `fault(self)` in force during call `number` of a method of these classes."""
    calls = itertools.count()

    def wrap(original):
        def call(self, *arguments, **options):
            with fault(self) if next(calls) == number else contextlib.nullcontext():
                return original(self, *arguments, **options)

        return call

    with monkeypatch.context() as patch:
        for owner in owners:
            patch.setattr(owner, method, wrap(getattr(owner, method)))
        yield calls


@contextlib.contextmanager
def lock_on(step):
    if isinstance(step, TableSwap):
        other_program = files.ogr.Open(str(step.destination), 1)
        other_program.ExecuteSQL("BEGIN IMMEDIATE")
        with files.gdal_option("SQLITE_BUSY_TIMEOUT", "1"):
            yield
        other_program.ExecuteSQL("ROLLBACK")
    else:
        with locked(lambda path: path == str(step.destination)):
            yield


@pytest.mark.parametrize("name", tool_names())
def test_the_contract(name, tmp_path, monkeypatch):
    parameters, out = with_older_outputs(name, tmp_path)
    older, swaps, commit = contents(out), (FileSwap, TableSwap), Staging.commit

    with disk_full(300), pytest.raises(Refused, match=r"(?i)be written"):
        run(name, **parameters)
    assert contents(out) == older

    def commit_through_every_fault(staging, check):
        """The work is done once. Each step of the move then meets each fault in turn."""
        ((folder,),) = [staging._folders.values()]
        shutil.copytree(folder, tmp_path / "staged")
        for number, step in enumerate(staging._steps(check)):
            faults = [lock_on]
            if isinstance(step, TableSwap):  # Renaming a file takes no room, and no time.
                faults += [lambda _: disk_full(300), cancel_in]
            for fault in faults:
                with (
                    during(monkeypatch, swaps, "apply", number, fault),
                    pytest.raises((LodestatError, Cancelled)) as caught,
                ):
                    commit(staging, check)
                if fault is not cancel_in:
                    kept = Path(re.search(r"are kept in (.*)\.$", str(caught.value))[1])
                    assert contents(kept) == contents(tmp_path / "staged")
                    kept.rename(folder)
                    staging._kept.clear()
                shutil.rmtree(f"{folder}-older", ignore_errors=True)
                assert contents(out) == older | {folder.name: "a folder"}
        commit(staging, check)

    monkeypatch.setattr(Staging, "commit", commit_through_every_fault)
    results = run(name, **parameters)
    newer = contents(out)
    for key, content in older.items():
        is_ours = key[1] != "drill_holes" and (isinstance(key, str) or key[1] in results)
        is_ours = is_ours and (not isinstance(key, str) or key.partition(".")[0] in results)
        assert (newer.get(key) != content) == is_ours, key


@contextlib.contextmanager
def cancel_in(step):
    def cancel():
        raise Cancelled

    step.check = cancel
    yield


@pytest.mark.parametrize("file", ["t.csv", "t.shp", "t.geojson", "t.xlsx", "t.gpkg", "t.sqlite"])
def test_a_disk_that_fills_at_any_byte_never_gives_a_short_file(tmp_path, file):
    parameters = {"INPUT": World(tmp_path).save().inputs["samples"], "FIELDS": ["v"]}
    run("transform", **parameters, OUTPUT=tmp_path / "whole" / file)
    size = max(path.stat().st_size for path in tmp_path.glob("whole/*") if path.suffix != ".qml")
    (out := tmp_path / "out").mkdir()
    for limit in (size // 3, size - 2000, size - 60):
        with disk_full(max(limit, 100)), pytest.raises(Refused, match=r"be (read or )?written"):
            run("transform", **parameters, OUTPUT=out / file)
        assert contents(out) == {}


def test_a_loaded_and_locked_file_is_refused_by_name_before_the_work(tmp_path):
    parameters = World(tmp_path).save().parameters(algorithm("kriging"), tmp_path / "out")
    variance = run("kriging", **parameters)["VARIANCE"]
    older, feedback = contents(tmp_path / "out"), Feedback()
    QgsProject.instance().addMapLayer(QgsRasterLayer(variance, "Copper variance"))
    with locked(variance.__eq__), pytest.raises(Refused, match="layer 'Copper variance'"):
        run("kriging", feedback, **parameters)
    assert not feedback.lines
    assert contents(tmp_path / "out") == older


@pytest.mark.parametrize("part", ["shp", "shx", "dbf", "prj"])
@pytest.mark.parametrize("late", [False, True])
def test_a_shapefile_is_never_left_with_mixed_parts(tmp_path, part, late):
    samples, path = World(tmp_path).save().inputs["samples"], tmp_path / "out" / "t.shp"
    run("transform", INPUT=samples, FIELDS=["v"], OUTPUT=path)
    older, feedback = contents(path.parent), Feedback()
    with (
        locked(
            lambda name: name == str(path.with_suffix(f".{part}")) and (feedback.lines or not late)
        ),
        pytest.raises(Refused, match="are kept in" if late else "is locked"),
    ):
        run("transform", feedback, INPUT=samples, FIELDS=["v", "w"], OUTPUT=path)
    assert contents(path.parent) == older
    assert [len(files.read_table(kept)["w_ln"]) for kept in path.parent.glob("*/t.shp")] == [
        110
    ] * late


def test_a_workflow_writes_all_its_outputs_or_none(tmp_path, provider):
    jura = run(
        "importassays", FILE=SAMPLES / "jura.csv", CRS="EPSG:4326", OUTPUT=tmp_path / "j.gpkg"
    )
    (out := tmp_path / "out").mkdir()
    parameters = {"INPUT": jura["OUTPUT"], "FIELD": "Ni", "CELL_SIZE": 100}
    for definition in provider.algorithm("assays_to_anomalies").destinationParameterDefinitions():
        if definition.type() == "rasterDestination":
            parameters[definition.name()] = last = str(
                out / f"{definition.name()}.tif".replace(":", "_")
            )
            Path(last).write_text("older")
    older, feedback = contents(out), Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 80 and feedback.cancel())
    with pytest.raises(Refused):
        run("assays_to_anomalies", feedback, **parameters)
    with locked(last.__eq__), pytest.raises(Refused, match="is locked"):
        run("assays_to_anomalies", **parameters)
    assert contents(out) == older
    assert last in run("assays_to_anomalies", **parameters).values()
    assert all(contents(out)[name] != b"older" for name in older)
