"""What every algorithm promises, on awkward and on bad input. It walks the provider."""

import contextlib
import re
from pathlib import Path

import numpy as np
import pytest
from helpers.awkward import FORMS
from helpers.running import Feedback, Refused, algorithm, run, run_at_once, tool_names
from helpers.world import World, digest
from numpy.testing import assert_allclose
from qgis.core import (
    QgsApplication,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)

from lodestat.core.sites import metres_per_degree


@pytest.fixture(scope="module", params=tool_names())
def name(request):
    return request.param


@pytest.fixture(scope="module")
def clean(name, tmp_path_factory):
    """The parameters, and the digest of the results, in the clean world."""
    world = World(tmp_path_factory.mktemp("clean")).save()
    parameters = world.parameters(algorithm(name), world.folder / "out")
    return parameters, digest(run(name, **parameters))


@pytest.fixture
def world(tmp_path):
    return World(tmp_path)


def attempt(name, world, folder="out", feedback=None, **more):
    return run(
        name, feedback, **world.save().parameters(algorithm(name), world.folder / folder) | more
    )


def uses(clean, *stems):
    return any(f"/{stem}." in str(clean[0].values()) for stem in stems)


def has_report(name):
    return algorithm(name).parameterDefinition("REPORT") is not None


def report_in(name, folder):
    return {"REPORT": folder / "report.html"} if has_report(name) else {}


def assert_same(results, clean, tolerance=1e-6):
    found, wanted = digest(results), clean[1]
    assert wanted
    for (key, values), other in zip(wanted.items(), found.values()):
        assert_allclose(other, values, tolerance, tolerance / 100, err_msg=key)
    assert len(found) == len(wanted)


def applies(form, name, clean):
    key = FORMS[form][0]
    definition = algorithm(name).parameterDefinition
    if name == "qaqc" and key != "values":  # Its answers are rows, in the order of the file.
        return False
    if key == "values":  # Where the geometry itself is the input, these are other inputs.
        return uses(clean, "samples") and (definition("FIELD") or definition("FIELDS"))
    if key == "places":  # A table needs no geometry.
        return uses(clean, "samples") and (definition("FIELD") or not definition("FIELDS"))
    return uses(clean, {"samples": "samples", "rasters": "a", "DEPOSITS": "deposits"}[key])


def test_awkward_inputs_give_the_clean_result(name, clean, tmp_path, subtests):
    for form, (key, make) in FORMS.items():
        if applies(form, name, clean):
            with subtests.test(form):
                (tmp_path / form).mkdir()
                world = World(tmp_path / form)
                world.inputs[{"values": "samples", "places": "samples"}.get(key, key)] = make(world)
                assert_same(attempt(name, world), clean)


def test_unusual_paths_and_names_stay_text(name, clean, tmp_path):
    (folder := tmp_path / "año 金矿 $x").mkdir()
    world, label = World(folder), "=<b>$a_{$ 金"
    world.fields["rock"] = np.char.add(label, world.fields["rock"])
    world.inputs["samples"] = QgsVectorLayer(world.layer("samples", world.xy, world.fields), label)
    world.inputs["rasters"] = [
        world.raster(f"{label}{stem}", values) for stem, values in zip("ab", world.rasters)
    ]
    results = attempt(name, world, **report_in(name, folder))
    assert_same(results, clean)
    if has_report(name):
        page = Path(results["REPORT"]).read_text(encoding="utf-8")
        assert "<b>" not in page
        assert 'class="finding"' in page
        assert "data:image/svg+xml" in page
        assert not re.search(
            r"\bnan\b|(?:src|href)=\"(?!data:)", re.sub(r"base64,[^\"]*", "", page)
        )


@pytest.mark.parametrize("place", ["no CRS", "feet", "antimeridian"])
def test_other_coordinate_systems_give_the_same_lengths(name, clean, tmp_path, place):
    east, north = metres_per_degree(65)
    world = {
        "no CRS": lambda: World(tmp_path, None),
        "feet": lambda: World(tmp_path, "EPSG:2222", 700_000, 900_000, (100 / 0.3048,) * 2),
        "antimeridian": lambda: World(
            tmp_path, "EPSG:4326", 179.96, 65.014, (100 / east, 100 / north)
        ),
    }[place]()
    if place == "antimeridian":
        for points in (world.xy, world.deposits):
            points[:, 0] = (points[:, 0] + 180) % 360 - 180
    results = attempt(name, world)
    assert (
        place != "no CRS"
        or "no CRS" in results.warnings
        or name in ("describe", "transform", "pca", "domains", "level", "qaqc")
    )
    unit = 1 / 0.3048 if place == "feet" else 1
    for key, found in digest(results).items():
        # On the globe the samples sort differently, and so get other random draws.
        drawn = place == "antimeridian" and re.search(" p_|P_SPATIAL|BEATS_MEAN|mae|rmse|RMSE", key)
        if not drawn and not re.search(r"[ _][xy]$|unit_m|(longi|lati)tude|weighted_error", key):
            with np.errstate(all="ignore"):
                typical, wanted = (
                    np.nanmedian(np.abs(np.append(np.take(v, 0, 0) if v.ndim == 3 else v, 0)))
                    for v in (found, clean[1][key])
                )
            assert any(
                typical
                == pytest.approx(
                    wanted * factor, rel=0.15 if place == "antimeridian" else 1e-4, abs=0.01
                )
                for factor in (1, unit)
            ), key


def spoil(world, fault):
    values, rasters = world.fields, world.rasters
    if fault == "constant":
        values["v"], values["w"], values["ore"] = np.ones((3, 110))
        rasters[0], rasters[1], world.classes = np.ones((3, *world.classes.shape))
    elif fault == "two samples":
        world.xy, world.deposits = world.xy[:2], world.deposits[:2]
        world.fields = {key: cells[:2] for key, cells in values.items()}
    elif fault == "one location":
        world.xy[:], world.deposits[:] = world.xy[0], world.deposits[0]
    elif fault == "no data":
        values["v"], values["w"], values["ore"] = np.full((3, 110), np.nan)
        rasters[:] = np.full((2, *world.classes.shape), np.nan)
    elif fault == "mostly ties":
        values["v"][3:], values["w"][:-2], rasters[0][2:] = 0.5, 0, 1
    elif fault == "duplicates":
        world.xy[50:100] = world.xy[:50]
    elif fault == "a line":
        world.xy[:, 1] = world.xy[0, 1]
    elif fault == "huge":
        values["v"][0] = 1e32
        values["w"][1] = -1e32
        rasters[0][0, 0] = 1e32
        rasters[1][9, 9] = -3.4e38


@pytest.mark.parametrize(
    "fault",
    [
        "constant",
        "two samples",
        "one location",
        "no data",
        "mostly ties",
        "duplicates",
        "a line",
        "huge",
    ],
)
def test_degenerate_data_never_end_in_a_traceback(name, world, fault):
    spoil(world, fault)
    try:
        results = attempt(
            name,
            world,
            **({} if fault in ("duplicates", "a line") else report_in(name, world.folder / "out")),
        )
    except Refused as refusal:
        assert len(str(refusal).split()) > 5
        assert not list((world.folder / "out").iterdir())
    else:
        assert digest(results)
        assert (
            fault != "constant"
            or results.warnings
            or name in ("distance", "density", "evidence", "importassays", "selectcovariates")
        )


def test_bad_values_and_misplaced_layers_are_named(name, clean, tmp_path, subtests):
    def world(folder):
        (tmp_path / folder).mkdir()
        return World(tmp_path / folder)

    has_field = "FIELD" in clean[0] or "FIELDS" in clean[0]
    with subtests.test("placeholders"):
        marked, feedback = world("marked"), Feedback()
        marked.fields["v"][:3] = marked.rasters[0][0, :3] = -9999
        with contextlib.suppress(Refused):
            attempt(name, marked, feedback=feedback)
        assert bool(re.search(r"-9999 (in |\()3", str(feedback.warnings))) == (
            name not in ("distance", "density", "evidence")
        )
    if has_field:
        with (
            subtests.test("censored"),
            pytest.raises(Refused, match=r"'samples'.*<0\.5.*importassays"),
        ):
            censored = world("censored")
            censored.fields |= {
                key: ["<0.5", *map(str, censored.fields[key][1:])] for key in ("v", "ore")
            }
            attempt(name, censored)
    if algorithm(name).parameterDefinition("TRANSFORM"):
        with subtests.test("zeros"), pytest.raises(Refused, match="2 zero or negative"):
            zeros = world("zeros")
            zeros.fields["v"][:2] = 0, -1
            attempt(name, zeros, TRANSFORM=1)
    if uses(clean, "b"):
        with (
            subtests.test("no overlap"),
            pytest.raises(Refused, match=r"'b' does not overlap.* 100000 .* 500\d\d\d"),
        ):
            apart = world("apart")
            moved = apart.raster(
                "b", apart.rasters[1], geotransform=(100_000, 100, 0, 7e6, 0, -100)
            )
            apart.inputs["rasters"] = [apart.raster("a", apart.rasters[0]), moved]
            attempt(name, apart)


ABSURD = {
    **dict.fromkeys(
        (
            "LAGS",
            "PERMUTATIONS",
            "CLASSES",
            "MAX_LEVEL",
            "REPEATS",
            "FOLDS",
            "COMPONENTS",
            "TREES",
            "COUNT",
        ),
        10**6,
    ),
    **dict.fromkeys(("CELL_SIZE", "MAX_RADIUS", "RADIUS", "BLOCK_SIZE", "LAG_WIDTH"), 1e-4),
    **dict.fromkeys(("KAPPA", "OVERLAP", "TOP_PERCENT", "RATIO", "GAMMA"), 101),
}


def test_absurd_settings_are_refused_with_a_workable_value(name, world, subtests):
    instance = algorithm(name)
    settings = [each.name() for each in instance.parameterDefinitions() if not each.isDestination()]
    for key in sorted(set(settings) & set(ABSURD)):
        with subtests.test(key), pytest.raises(Refused, match=r"[Uu]se .*(\d|about that)"):
            attempt(name, world, **{key: ABSURD[key]})


def test_cancelling_part_way_keeps_the_older_files(name, world):
    class Impatient(Feedback):
        def pushInfo(self, text):
            self.lines.append(text)
            if len(self.lines) == patience:
                self.cancel()

    finished = attempt(name, world)
    before = {path: path.read_bytes() for path in (world.folder / "out").iterdir()}
    lines = len(
        [
            line
            for line in finished.log.splitlines()
            if "numba" not in line and "Compiling" not in line
        ]
    )
    for patience in {1, lines // 2 + 1, lines}:  # noqa: B007
        with pytest.raises(Refused, match="Cancelled"):
            attempt(name, world, feedback=Impatient())
        assert {path: path.read_bytes() for path in (world.folder / "out").iterdir()} == before


def test_two_runs_at_once(name, clean, world):
    world.save()
    both = (
        world.parameters(algorithm(name), world.folder / key) | report_in(name, world.folder / key)
        for key in "xy"
    )
    for results in run_at_once(name, *both):
        assert_same(results, clean, 0)


@pytest.mark.parametrize("threads", [1, 2])
def test_the_number_of_threads_changes_nothing(name, clean, world, threads):
    QgsApplication.setMaxThreads(threads)
    try:
        assert_same(attempt(name, world), clean, 0)
    finally:
        QgsApplication.setMaxThreads(-1)


def test_numba_changes_nothing(name, clean, world, monkeypatch):
    monkeypatch.setenv("LODESTAT_NO_NUMBA", "1")
    assert_same(attempt(name, world), clean, 1e-4)


def test_optional_outputs_can_be_off(name, clean, world):
    parameters = world.save().parameters(algorithm(name), world.folder / "out", optional=False)
    results = run(name, **parameters)
    for key, values in digest(results).items():
        assert_allclose(values, clean[1][key])
    assert {path.stem for path in world.folder.glob("out/*")} <= set(parameters)
    assert results.log


def test_outputs_never_replace_inputs_or_go_nowhere(name, clean, world):
    parameters = world.save().parameters(algorithm(name), world.folder / "out")
    output = next(key for key, value in parameters.items() if "/out/" in str(value))
    source = next(value for value in np.hstack(list(parameters.values())) if Path(value).is_file())
    with pytest.raises(Refused, match="would overwrite"):
        run(name, **parameters | {output: str(source)})
    with pytest.raises(Refused, match="cannot be written"):
        run(name, **parameters | {output: f"{source}/{Path(parameters[output]).name}"})


def test_temporary_layers_load_named_and_styled(name, world):
    parameters = world.save().parameters(algorithm(name), world.folder / "out")
    parameters["TARGETS"] = parameters.get("INPUT")
    outputs = [key for key, value in parameters.items() if "/out/" in str(value)]
    results = run(
        name,
        **parameters
        | {
            key: QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
            for key in outputs
        },
    )
    for key in outputs:
        details = results.context.layerToLoadOnCompletionDetails(results[key])
        layer = QgsProcessingUtils.mapLayerFromString(results[key], results.context)
        assert layer.isValid()
        assert details.name not in ("", key)
        if layer.isSpatial() and key != "CLEANED":
            before, feedback = layer.renderer(), Feedback()
            details.postProcessor().postProcessLayer(layer, results.context, feedback)
            assert not feedback.lines
            assert layer.renderer() is not before
