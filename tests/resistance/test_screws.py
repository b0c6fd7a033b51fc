import pytest
from pytest import approx

from ifc_cfs.catalog.catalogue import load_catalogue
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.resistance.screws import (
    bolt_bearing,
    screw_pull_out,
    screw_pull_over,
    screw_shear,
    screw_tension,
)

INCH, POUND, KSI = 0.0254, 4.448222, 6.894757e6
CATALOGUE = load_catalogue("sfia")


@pytest.mark.parametrize(
    ("name", "thickness", "allowables"),
    [
        ("#6", 0.0188, (44, 24, 84)),
        ("#8", 0.0188, (48, 29, 84)),
        ("#10", 0.0188, (52, 33, 105)),
        ("#12", 0.0188, (55, 38, 105)),
        ("1/4 in", 0.0188, (60, 44, 127)),
        ("#6", 0.0283, (82, 37, 127)),
        ("#8", 0.0283, (89, 43, 127)),
        ("#10", 0.0283, (96, 50, 159)),
        ("#12", 0.0283, (102, 57, 159)),
        ("1/4 in", 0.0283, (110, 66, 191)),
    ],
)
def test_ssma_shear_pull_out_and_pull_over(name, thickness, allowables):
    """The 48 and the first 159 are illegible in the catalogue, and were recalculated independently."""
    screw, sheet = CATALOGUE.screw(name), (thickness * INCH, 33 * KSI)
    modes = (
        screw_shear(screw, *sheet, *sheet),
        screw_pull_out(screw, *sheet),
        screw_pull_over(screw, *sheet),
    )
    assert [mode.available("asd") / POUND for mode in modes] == approx(allowables, abs=0.5)
    assert vars(screw_tension(screw, *sheet, *sheet)) == vars(modes[1])


def test_tilting_fades_as_the_second_sheet_thickens():
    # #12, d = 5.486 mm; 0.5 mm on 0.75 mm, Fu 300: bearing 2.7·0.5·5.486·300, tilting 4.2·√(0.75³·5.486)·300.
    bearing, tilting, screw = 2222, 1917, CATALOGUE.screw("#12")
    assert screw_shear(screw, 0.5e-3, 3e8, 0.75e-3, 3e8).nominal == approx(
        tilting + (bearing - tilting) / 3, rel=1e-3
    )
    assert screw_shear(screw, 0.5e-3, 3e8, 2e-3, 3e8).nominal == approx(bearing, rel=1e-3)


def test_the_screw_itself_limits_a_joint_of_thick_sheets():
    screw, sheet = CATALOGUE.screw("#8"), (0.1017 * INCH, 65 * KSI)
    assert screw_shear(screw, *sheet, *sheet).nominal / POUND == approx(1278)
    assert screw_tension(screw, *sheet, *sheet).nominal / POUND == approx(586)


@pytest.mark.parametrize(("diameter", "c"), [(0.008, 3.0), (0.016, 2.4), (0.025, 1.8)])
def test_bolt_bearing_in_a_1_mm_track(diameter, c):
    strength = bolt_bearing(diameter, CATALOGUE.profile("92C10"))
    assert strength.available("lrfd") == approx(0.6 * c * 0.75 * diameter * 0.001 * 380e6)


def test_bolt_bearing_does_not_cover_the_thinnest_sheet():
    with pytest.raises(OutOfRangeError, match="thick"):
        bolt_bearing(0.0127, CATALOGUE.profile("362T125-18"))
