"""What the toolbox, the dialogs and the messages call things."""

import pytest
from helpers.data import SAMPLES
from helpers.running import Refused, run

from lodestat.core.text import labelling, tr


def test_each_group_opens_with_its_starting_point(provider):
    first = {}
    for algorithm in sorted(provider.algorithms(), key=lambda each: each.displayName().lower()):
        first.setdefault(algorithm.groupId(), algorithm)
    assert all("Start here" in algorithm.displayName() for algorithm in first.values())
    assert (first["prepare"].name(), first["prediction"].name()) == ("importassays", "kriging")


def test_distances_show_their_unit_and_labels_stand_alone(provider):
    lengths = ("RADIUS", "DISTANCE", "RANGE", "_SIZE", "WIDTH", "KEEP_AWAY", "RADIUS_STEP")
    for algorithm in provider.algorithms():
        for definition in algorithm.parameterDefinitions():
            assert not definition.description().startswith("Or ")
            if definition.type() == "number" and definition.name().endswith(lengths):
                assert "m or ft" in definition.description(), definition.name()


def test_an_error_gives_the_label_and_the_id():
    with pytest.raises(Refused, match=r"both 'X column' \(X_FIELD\) and 'Y column' \(Y_FIELD\)"):
        run("importassays", FILE=str(SAMPLES / "jura.csv"), X_FIELD="x", OUTPUT="TEMPORARY_OUTPUT")


def test_a_name_of_the_users_is_not_taken_for_an_id():
    with labelling({"SHEET": "Sheet", "CRS": "CRS of the coordinates"}):
        assert tr("{name} has no CRS. Set SHEET.", name="SHEET") == (
            "SHEET has no CRS. Set 'Sheet' (SHEET)."
        )
    assert tr("Set SHEET.") == "Set SHEET."
