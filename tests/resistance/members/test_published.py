"""Values from the SFIA Technical Guide, the SSMA catalogue, Cintac, and the examples of AISI D100-17."""

from dataclasses import replace

import pytest
from pytest import approx

from ifc_cfs.catalog.catalogue import load_catalogue
from ifc_cfs.catalog.profile import Profile
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member, distortional

INCH, POUND, KSI = 0.0254, 4.448222, 6.894757e6
KIP, KIP_INCH = 1e3 * POUND, 1e3 * POUND * INCH
profile = load_catalogue("sfia").profile


def named(strength):
    return {value.name: value.value for value in strength.inputs}


@pytest.mark.parametrize(
    ("name", "area", "ix", "iy", "j", "cw", "xo"),
    [
        ("362S162-33", 0.262, 0.551, 0.099, 0.000105, 0.297, -1.308),
        ("600S162-54", 0.556, 2.861, 0.180, 0.000594, 1.337, -1.049),
        ("600T200-68", 0.712, 3.991, 0.254, 0.001206, 1.746, -1.031),
    ],
)
def test_sfia_gross_properties(name, area, ix, iy, j, cw, xo):
    p = members.properties(profile(name))
    ours = (p.area / INCH**2, p.ix / INCH**4, p.iy / INCH**4, p.j / INCH**4, p.cw / INCH**6, p.xo / INCH)
    assert ours == approx((area, ix, iy, j, cw, xo), rel=0.01)


@pytest.mark.parametrize(
    ("name", "mass", "area", "ix", "iy"),
    [
        ("90CA085", 1.23, 1.57, 20.2, 3.26),
        ("90CA10", 1.44, 1.83, 23.5, 3.78),
        ("100CA085", 1.32, 1.69, 26.6, 3.81),
        ("150CA10", 1.94, 2.47, 80.3, 4.99),
        ("200CA16", 3.67, 4.70, 250, 8.07),
        ("250CA16", 4.64, 5.91, 495, 16.3),
        ("92C085", 1.00, 1.27, 15.6, 1.03),
    ],
)
def test_cintac_gross_properties(name, mass, area, ix, iy):
    p = members.properties(profile(name))
    assert (p.area * 1e4, p.ix * 1e8, p.iy * 1e8) == approx((area, ix, iy), rel=0.005)
    assert p.mass_per_length == approx(mass, rel=0.01)


@pytest.mark.parametrize(
    ("name", "local", "governing", "inertia", "solid", "punched"),
    [
        ("600S162-54", 27.59, 23.02, 2.861, 2822, 1947),
        ("600S162-97", None, None, 4.800, 10472, 3805),
        ("1000S162-54", 45.83, 38.68, 9.410, 1660, 1660),
        ("600T125-54", 17.76, 17.76, 2.242, 2728, 2728),
    ],
)
def test_sfia_allowable_moment_inertia_and_shear(name, local, governing, inertia, solid, punched):
    member = Member(profile(name))
    moment = members.local_flexure(member).available("asd")
    if local:  # SFIA counts cold work in a stocky stud, and we do not
        assert moment / KIP_INCH == approx(local, rel=0.005)
        assert members.flexure(member).available("asd") / KIP_INCH == approx(governing, rel=0.005)
    assert members.deflection_inertia(member, moment) / INCH**4 == approx(inertia, rel=0.005)
    assert members.shear(Member(member.profile.unpunched())).available("asd") / POUND == approx(
        solid, rel=0.005
    )
    assert members.shear(member).available("asd") / POUND == approx(punched, rel=0.005)


@pytest.mark.parametrize(
    ("name", "allowable"), [("350S162-43", 6.68), ("362S162-43", 7.00), ("400S162-68", 18.13)]
)
def test_no_distortional_moment_exceeds_sfias(name, allowable):
    for stud in (profile(name), replace(profile(name), name="Own")):
        pair = members.flexure(Member(stud, 2, "back-to-back"))
        assert pair.available("asd") / KIP_INCH == approx(2 * allowable, rel=1e-4)
        assert "SFIA" in pair.note


def test_sfias_moment_binds_only_the_stud_grade_and_method_that_it_is_for():
    stud = profile("362S162-43")
    for other in (stud.unpunched(), replace(stud, fy=50 * KSI), stud.by("direct-strength")):
        assert "SFIA" not in members.flexure(Member(other)).note
    grade_33 = replace(profile("400S162-54"), fy=33 * KSI)
    assert members.flexure(Member(grade_33)).available("asd") / KIP_INCH == approx(9.86, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "plies", "case", "allowable"),
    [
        ("362S162-33", 1, "EOF", 259),
        ("362S162-33", 1, "IOF", 444),
        ("362S162-33", 1, "ETF", 173),
        ("362S162-33", 1, "ITF", 480),
        ("1000S162-68", 2, "ETF", 1463),
        ("1000S162-68", 2, "ITF", 3164),
    ],
)
def test_sfia_web_crippling(name, plies, case, allowable):
    member = Member(profile(name).unpunched(), plies, "back-to-back")
    assert members.web_crippling(member, 3.5 * INCH, case).available("asd") / POUND == approx(
        allowable, rel=0.01
    )


@pytest.mark.parametrize(
    ("name", "allowable"), [("350S162-33", 1.81), ("350S162-68", 5.08), ("362S137-54", 3.32)]
)
def test_ssma_stud_with_5_psf_8_ft_high_at_12_in(name, allowable):
    member, height = Member(profile(name)), 96 * INCH
    column, beam = members.compression(member, height, 48 * INCH, 48 * INCH), members.flexure(member)
    moment = 5 / 12 * 96**2 / 8 * POUND * INCH
    check = members.axial_with_bending(member, allowable * KIP, moment, column, beam, height, "asd", "D + W")
    assert check.ratio == approx(1, abs=0.015)


def test_d100_example_ii_5():
    joist = profile("800S200-54").unpunched()
    assert named(members.local_flexure(Member(joist)))["Se"] / INCH**3 == approx(1.50, rel=0.005)
    assert distortional.buckling_in_bending(joist).stress / KSI == approx(46.5, rel=0.005)
    flange = distortional.flange_of(joist)
    assert flange.area / INCH**2 == approx(0.144, rel=0.005)
    assert [each / INCH**4 for each in (flange.ix, flange.iy, flange.ixy, flange.j)] == approx(
        [0.00334, 0.0590, 0.00750, 0.000154], rel=0.005
    )
    assert [each / INCH for each in (flange.width, flange.xo, flange.hx, flange.yo)] == approx(
        [1.943, 0.743, -1.20, -0.0702], rel=0.005
    )


def test_d100_example_iii_3():
    stud = profile("362S162-54").unpunched()
    assert distortional.buckling_in_compression(stud).half_wave / INCH == approx(13.3, rel=0.005)
    column = members.compression(Member(stud), 120 * INCH, 60 * INCH, 60 * INCH)
    assert named(column)["Fcre"] / KSI == approx(18.5, rel=0.005)
    area = members.properties(stud).area / INCH**2
    fcrd = distortional.buckling_in_compression(stud, restraint=0.0957 * KIP).stress / KSI
    assert fcrd == approx(66.5, rel=0.005)
    assert distortional.column_curve(50 * area, 50 * area, fcrd * area) == approx(17.6, rel=0.005)


def test_d100_example_ii_14():
    assert distortional.beam_curve(18.0, 17.9, 20.5) == approx(14.7, rel=0.005)


def test_d100_9cs2_5x059():
    sizes = (size * INCH for size in (9, 2.5, 0.773, 0.059, 0.059, 0.1875))
    gross = members.properties(Profile("9CS2.5x059", "stud", *sizes, 55 * KSI, 70 * KSI, "AISI D100-17"))
    assert (gross.area / INCH**2, gross.ix / INCH**4, gross.sx / INCH**3) == approx(
        (0.881, 10.3, 2.29), rel=0.005
    )
    # By hand from the published Pcrd = 0.27·Py and Mcrd = 0.85·My: q = 0.456 and q = 0.922.
    assert distortional.column_curve(48.5, 48.5, 0.27 * 48.5) == approx((1 - 0.114) * 0.456 * 48.5, rel=0.002)
    assert distortional.beam_curve(126, 126, 0.85 * 126) == approx((1 - 0.2028) * 0.922 * 126, rel=0.002)
