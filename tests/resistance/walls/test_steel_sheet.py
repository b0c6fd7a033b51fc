import pytest
from pytest import approx

from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.resistance.walls import Bracing, Panel, wall_system
from ifc_cfs.resistance.walls.effective_strip import effective_strip

LONG = Panel(4.0, 2.4)  # outside the effective strip's range, so that only the table answers
INCH, LB_PER_FT = 0.0254, 14.5939


@pytest.fixture
def steel(catalogue):
    return wall_system("steel-sheet", catalogue)


# NSR-10 Table F.4.A.5.2.3-1 in kN/m, and AISI S240-20 Table B5.2.2.3-1 in lb/ft, at 6, 4, 3 and 2 in.
@pytest.mark.parametrize(
    ("sheathing", "mm", "nsr", "aisi"),
    [
        ("steel 0.46", 0.84, (5.69, 0, 0, 0), (485, 0, 0, 0)),
        ("steel 0.68", 1.09, (9.44, 15, 16, 17), (645, 1000, 1085, 1170)),
        ("steel 0.68", 0.84, (9.44, 10, 11, 12), (645, 710, 780, 845)),
        ("steel 0.76", 0.84, (0, 0, 0, 0), (795, 960, 1005, 1055)),
        ("steel 0.76", 1.09, (13.28, 15, 15, 16), (910, 1015, 1040, 1070)),
        ("steel 0.76 blocked studs", 1.09, (13.28, 15, 15, 20), (910, 1015, 1040, 1355)),
        ("steel 0.83", 0.84, (0, 0, 0, 0), (1035, 1145, 1225, 1300)),
        ("steel 0.83", 1.09, (15.40, 17, 18, 19), (1055, 1170, 1235, 1305)),
        ("steel 0.83 blocked studs", 1.09, (15.40, 17, 18, 22), (1055, 1170, 1235, 1505)),
        ("steel 0.83", 1.37, (15.40, 17, 18, 27), (1055, 1170, 1235, 1870)),
        ("steel 0.83 blocked studs", 1.73, (15.40, 17, 18, 30), (1055, 1170, 1235, 2085)),
    ],
)
def test_table_rows(steel, framing, sheathing, mm, nsr, aisi):
    for inches, kilonewtons, pounds in zip((6, 4, 3, 2), nsr, aisi, strict=True):
        wall = (Bracing(sheathing, 1, inches * INCH), framing(mm), LONG)
        wind = pounds * LB_PER_FT
        for action, published in (("seismic", min(kilonewtons * 1e3, wind)), ("wind", wind)):
            if published:
                assert steel.strength(*wall, action).nominal / 4 == approx(published, abs=10)
            else:
                with pytest.raises(OutOfRangeError, match="effective strip"):
                    steel.strength(*wall, action)


def test_effective_strip_by_hand():
    """h 96, w 48, s 6, sheet 0.033, frame 0.043 in, Fu 45 ksi, Pns = 2.7·0.033·0.164·45 = 0.6576 kip.

    λ = 1.736/(1.833·2.389·2) = 0.1982; ρ = 0.6974; we = 0.6974·53.67 = 37.43 in; 11.46 screws;
    Vn = 1.33·11.46·0.6576·0.4472 = 4.483 kip.
    """
    strip = effective_strip(Panel(48 * INCH, 96 * INCH), 0.033 * INCH, 0.043 * INCH, 310.3e6, 6 * INCH, 2925)
    found = (strip.slenderness, strip.width / INCH, strip.screws, strip.shear / 4448.2)
    assert found == approx((0.1982, 37.43, 11.46, 4.483), rel=2e-3)


def test_the_strip_answers_where_no_row_does(steel, framing):
    """Sheet and frame 0.838 mm: λ = 0.2582, ρ = 0.6504, we = 0.8868 m, 10.76 screws.

    A #8 tilts at 4.2·√(0.838³·4.166)·310.3 = 2040 N; Vn = 1.33·10.76·2040·0.4472 = 13,056 N.
    """
    found = steel.strength(Bracing("steel 0.83", 1, 0.1524), framing(0.838), Panel(1.2192, 2.4384), "seismic")
    assert found.nominal == approx(13056, rel=3e-3)
    assert "effective strip" in found.note


def test_the_strip_never_exceeds_the_tests_on_thicker_framing(steel, framing):
    found = steel.strength(Bracing("steel 0.83", 1, 0.0508), framing(0.838), Panel(2.4, 2.4), "seismic")
    assert found.nominal == approx(19e3 * 2.4)


def test_lapped_sheets_and_expected_strength(steel, framing):
    wall = (Bracing("steel 0.83", 2, 0.1016, blocked=False), framing(1.09), LONG)
    assert steel.strength(*wall, "seismic").nominal == approx(0.70 * 2 * 17e3 * 4)
    assert steel.expected_strength(*wall) == approx(1.8 * 0.70 * 2 * 17e3 * 4)
    assert steel.mass(wall[0], LONG) == approx((2 * 9.6 * 0.838e-3 * 7850, 0))


def test_deflection_by_hand(steel, framing):
    """v = 5 N/mm, h 2400, b 1200, t 0.762, ω1 = 2/3, ω2 = 0.7674, ω3 = ω4 = 1, β = 1.684, ρ = 0.12506.

    2·5·2400³/(3·203000·400·1200) = 0.473; 0.5116·5·2400/(0.12506·77900·0.762) = 0.827;
    0.6024·0.7674·(5/1.684)² = 4.075 mm.
    """
    parts = steel.flexibility(Bracing("steel 0.76", 1, 0.1016), framing(1.092), Panel(1.2, 2.4), 400e-6)
    terms = (parts.bending * 6000, parts.shear * 6000, parts.slip * 6000**2)
    assert terms == approx((0.473e-3, 0.827e-3, 4.075e-3), rel=2e-3)


def test_deflection_against_another_program(steel, framing):
    """AISI.S240.DotNet gives 0.60174 in for 20 lb/in on a 0.018 in sheet, 96 in high, with every ω = 1.

    Its Ac·b is 96 in³. Here b is 48 in and Ac 2 in², which makes ω3 = 1.
    """
    inch, shear = 0.0254, 20 * 48 * 4.448222
    panel = Panel(48 * inch, 96 * inch)
    parts = steel.flexibility(Bracing("steel 0.46", 1, 6 * inch), framing(33 * inch), panel, 2 * inch**2)
    ours = (parts.bending + parts.shear) * shear + parts.slip * shear**2
    assert ours / inch == approx(0.60174, rel=0.005)


def test_stud_blocking_is_offered_only_with_its_row(steel, framing):
    assert not any("blocked" in option.sheathing for option in steel.options(framing(0.84)))
    blocked = Bracing("steel 0.76 blocked studs", 1, 0.0508)
    assert blocked in steel.options(framing(1.09))
    assert steel.screw_size(blocked, framing(1.09)) == "#10"
