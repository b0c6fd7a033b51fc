"""The Direct Strength Method. Published values are of AISI D100-17 and the DSM Design Guide (2006)."""

from dataclasses import replace
from itertools import pairwise
from math import hypot, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from ifc_cfs.catalog.catalogue import load_catalogue
from ifc_cfs.catalog.profile import Profile
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member, direct, distortional
from ifc_cfs.resistance.members.gross import averaged_properties
from ifc_cfs.resistance.members.signature import distortional_buckling, local_buckling
from ifc_cfs.resistance.members.strips import HalfSection, solver

INCH, KIP, KSI = 0.0254, 4448.222, 6.894757e6
KIP_INCH = KIP * INCH
E, G = 203_395e6, 77_911e6
profile = load_catalogue("sfia").by("direct-strength").profile
SIZES = (size * INCH for size in (9, 2.5, 0.773, 0.059, 0.059, 0.1875))
PURLIN = Profile("9CS2.5x059", "stud", *SIZES, 55 * KSI, 70 * KSI, "AISI D100-17").by("direct-strength")


def named(strength, unit=1.0):
    return {value.name: value.value / unit for value in strength.inputs}


def in_ksi_and_inches(buckling):
    return buckling.stress / KSI, buckling.half_wave / INCH


def test_9cs2_5x059_in_compression():
    column = members.compression(Member(PURLIN), 0, 0, 0)
    found = named(column, KIP)
    assert found["Py"] == approx(48.5, rel=0.005)
    assert (round(found["Pcrl"] / found["Py"], 2), round(found["Pcrd"] / found["Py"], 2)) == (0.12, 0.27)
    # The Guide's own model. Its curve has no distortional minimum.
    assert in_ksi_and_inches(local_buckling(PURLIN, False)) == approx((0.1242 * 55, 6.6), rel=0.02)
    assert in_ksi_and_inches(distortional_buckling(PURLIN, False)) == approx((0.270 * 55, 28.5), rel=0.005)
    # The example rounds Pcrl from 0.124 to 0.12 Py, which takes 1.3 % off Pnl.
    assert direct.local_curve(48.5, 0.12 * 48.5) == approx(19.4, abs=0.05)
    assert (found["Pnl"], found["Pnd"], column.nominal / KIP) == approx((19.4, 19.6, 19.4), rel=0.015)
    assert (column.clause, column.formula) == ("AISI S100-16 E2, E3.2, E4", "min(Pnl, Pnd)")
    assert (column.phi, column.omega) == (0.85, 1.80)
    assert "Direct Strength Method" in column.note


def test_9cs2_5x059_in_bending():
    beam = members.flexure(Member(PURLIN))
    found = named(beam, KIP_INCH)
    assert found["My"] == approx(126, rel=0.005)
    assert (found["Mcrl"] / found["My"], found["Mcrd"] / found["My"]) == approx((0.67, 0.85), rel=0.01)
    assert (found["Mnl"], found["Mnd"], beam.nominal / KIP_INCH) == approx((93.6, 92.6, 92.6), rel=0.005)
    assert (beam.clause, beam.formula) == ("AISI S100-16 F2, F3.2, F4", "min(Mnl, Mnd)")
    local = members.local_flexure(Member(PURLIN))
    assert (local.nominal / KIP_INCH, local.clause) == (approx(93.6, rel=0.005), "AISI S100-16 F3.2")


def test_9cs2_5x059_unbraced_for_56_3_in():
    beam = members.flexure(Member(PURLIN), 56.3 * INCH)
    assert named(beam)["Fcre"] / PURLIN.fy == approx(1.73, rel=0.01)
    # By hand: Mne = 10/9 × 126 × (1 − 10/(36 × 1.73)) = 117.5, q = (84.4/117.5)^0.4 = 0.876.
    assert beam.nominal / KIP_INCH == approx((1 - 0.15 * 0.876) * 0.876 * 117.5, rel=0.005)
    # Example II-1B: with Cb = 1.67, Mcre is 364 kip·in and Mnl is that of a braced beam.
    graded = members.flexure(Member(PURLIN), 56.3 * INCH, 1.67)
    assert named(graded)["Fcre"] * members.properties(PURLIN).sx / KIP_INCH == approx(364, rel=0.01)
    assert named(graded, KIP_INCH)["Mnl"] == approx(93.6, rel=0.005)


@pytest.mark.parametrize(
    ("name", "bending", "local", "twisted"),
    [
        ("800S200-54", True, (0.86, 4.3), (1.03, 19.0)),  # II-5
        ("362S162-54", False, (0.75, 2.8), (1.11, 13.5)),  # III-3
    ],
)
def test_d100_finite_strip_results(name, bending, local, twisted):
    stud = profile(name).unpunched()
    for mode, (ratio, half_wave) in ((local_buckling, local), (distortional_buckling, twisted)):
        assert mode(stud, bending).stress / stud.fy == approx(ratio, rel=0.015)
        assert mode(stud, bending).half_wave / INCH == approx(half_wave, rel=0.03)


def test_d100_example_ii_14_with_punch_outs():
    joist = profile("550S162-33")
    solid = named(members.flexure(Member(joist.unpunched())), KIP_INCH)
    assert (solid["Mcrl"], solid["Mcrd"]) == approx((17.6, 23.4), rel=0.01)
    beam = members.flexure(Member(joist))
    found = named(beam, KIP_INCH)
    assert (found["Mcrl"], found["Mcrd"]) == approx((9.60, 20.5), rel=0.01)
    assert local_buckling(joist, True).half_wave / INCH == approx(3.8, rel=0.05)
    # The example's My of 18.0 is 3 % above Sx·Fy = 0.530 × 33, with Sx as SFIA publishes it.
    assert found["My"] == approx(0.530 * 33, rel=0.005)
    assert direct.local_curve(18.0, found["Mcrl"]) == approx(12.4, rel=0.005)
    assert distortional.beam_curve(18.0, 17.8, found["Mcrd"]) == approx(14.7, rel=0.005)
    for ours, published in ((found["Mnl"], 12.4), (found["Mnd"], 14.7), (beam.nominal / KIP_INCH, 12.4)):
        assert 0.975 <= ours / published <= 1


# From cufsm-rs-py 0.1.1, in N and N·m: the local minimum, and the curve at 1.22 m.
@pytest.mark.parametrize(
    ("name", "pcrl", "mcrl", "pcre", "mcre"),
    [
        ("42C085", 13_170, 222.2, 4_886, 148.4),
        ("92C085", 8_596, 453.2, 13_567, 558.8),
        ("253C10", 4_010, 1_283, 11_832, 2_110),
        ("150CA10", 11_875, 2_781, 45_607, 4_369),
    ],
)
def test_against_another_strip_program(name, pcrl, mcrl, pcre, mcre):
    member, gross = Member(profile(name)), members.properties(profile(name))
    column, beam = named(members.compression(member, 1.22, 1.22, 1.22)), named(members.flexure(member, 1.22))
    assert (column["Pcrl"], beam["Mcrl"]) == approx((pcrl, mcrl), rel=0.005)
    assert (column["Fcre"] * gross.area, beam["Fcre"] * gross.sx) == approx((pcre, mcre), rel=0.015)


# From cufsm-rs-py 0.1.1, in N, on the solid, net and thinned sections that Appendix 2 asks for.
@pytest.mark.parametrize(
    ("name", "pcrl", "pcrd"),
    [("362S162-54", 70_325, 86_705), ("600S162-54", 34_708, 46_031), ("1000S200-68", 37_667, 43_471)],
)
def test_punched_columns_against_another_strip_program(name, pcrl, pcrd):
    modes = direct.modes(profile(name), False)
    assert (modes.local, modes.distortional) == approx((pcrl, pcrd), rel=0.005)


# The minima of cufsm-rs-py 0.1.1, in N or N·m. The sizes are depth, flange, lip, thickness and radius.
@pytest.mark.parametrize(
    ("mm", "bending", "mode", "least"),
    [
        pytest.param((80, 50, 30, 1.2, 1.8), False, "distortional", 106_025, id="shallow"),
        pytest.param((70, 100, 20, 0.85, 3.4), True, "distortional", 1_046, id="far beyond Lcrd"),
        pytest.param((45, 90, 60, 1.6, 1.6), False, "local", 65_415, id="longer than the web"),
    ],
)
def test_a_minimum_that_is_easily_missed(mm, bending, mode, least):
    depth, flange, lip, t, radius = (size / 1e3 for size in mm)
    stud = Profile("C", "stud", depth, flange, lip, t, t, radius, 345e6, 450e6, "").by("direct-strength")
    assert getattr(direct.modes(stud, bending), mode) == approx(least, rel=0.005)


def test_a_track_has_no_distortional_mode():
    column = members.compression(Member(profile("92C085")), 0, 0, 0)
    # Py = 127 mm² × 275 MPa = 34.9 kN and q = (8.596/34.9)^0.4 = 0.571.
    assert column.nominal == approx((1 - 0.15 * 0.571) * 0.571 * 34_900, rel=0.005)
    assert (column.clause, column.formula) == ("AISI S100-16 E2, E3.2", "Pnl")


def test_a_long_flat_bar_buckles_as_euler_and_prandtl_found():
    depth, t, length = 0.1, 0.002, np.array([5.0])
    bar = HalfSection(np.zeros(5), np.linspace(0, depth / 2, 5), np.full(4, t))
    iy, j = depth * t**3 / 12, depth * t**3 / 3
    assert solver(bar, None)(length) * depth * t == approx(pi**2 * E * iy / 25, rel=0.002)
    assert solver(bar, depth / 2)(length) * t * depth**2 / 6 == approx(
        pi / 5 * sqrt(E * iy * G * j), rel=0.005
    )


@pytest.mark.parametrize("name", ["350S250-54", "1200S162-68", "40CA085", "253C10"])
def test_global_buckling_falls_with_length_and_never_exceeds_the_classical(name):
    ours, classical = Member(profile(name)), Member(profile(name).by("effective-width"))
    lengths = np.geomspace(0.05, 1.3, 25).tolist()
    for strength in (members.flexure, lambda member, length: members.compression(member, *[length] * 3)):
        stresses = [named(strength(ours, length))["Fcre"] for length in lengths]
        assert stresses == sorted(stresses, reverse=True)
        assert all(np.less_equal(stresses, [named(strength(classical, each))["Fcre"] for each in lengths]))


def test_punch_outs_lower_the_global_buckling_load():
    # 362S162-54, in inches: A 0.422, Iy 0.154, and the centroid 1.283 − 0.774 from the web.
    stud, hole = profile("362S162-54"), 1.5 * 0.0566
    net_iy = 0.154 - hole * 0.509**2 - (0.422 - hole) * (0.509 * hole / (0.422 - hole)) ** 2
    iy = (19.5 * 0.154 + 4.5 * net_iy) / 24
    column = members.compression(Member(stud), INCH, 100 * INCH, INCH)
    assert named(column)["Fcre"] / KSI == approx(pi**2 * 29_500 * iy / (0.422 * 100**2), rel=0.005)


def test_net_section_against_integration_along_its_centreline():
    """Square corners, and a hole as long as its pitch."""
    stud = Profile("C", "stud", 0.101, 0.041, 0.0125, 0.001, 0.001, -0.0005, 3e8, 4e8, "", 0.06, 1.0, 1.0)
    corners = np.array([0, 30j, 50j, 40 + 50j, 40 + 38j]) / 1e3
    path = np.concatenate([np.linspace(a, b, 500) for a, b in pairwise(corners)])
    step, z = np.diff(path), (path[1:] + path[:-1]) / 2
    area = 2 * 0.001 * abs(step) * ((z.real > 0) | (z.imag > 0.03))
    sector = np.cumsum((z.conj() * step).imag)
    ix, xc = area @ z.imag**2, area @ z.real / area.sum()
    centre = area @ (sector * z.imag) / ix
    iy, cw = area @ (z.real - xc) ** 2, area @ (sector - centre * z.imag) ** 2
    net = averaged_properties(stud)
    assert (net.ix, net.iy, net.cw, net.xo) == approx((ix, iy, cw, centre - xc), rel=0.003, abs=0)
    assert net.ro == approx(hypot(sqrt((ix + iy) / area.sum()), centre - xc), rel=0.003)


def test_a_stocky_punched_stud_stops_at_net_yield():
    # 362S162-97: A = 0.724 in², less 1.5 × 0.1017.
    column = members.compression(Member(profile("362S162-97")), 0, 0, 0)
    assert named(column, KIP)["Pnl"] == approx((0.724 - 1.5 * 0.1017) * 50, rel=0.002)


def test_a_pack_adds_its_profiles():
    pack = members.compression(Member(PURLIN, 3, "back-to-back"), 0, 0, 0)
    assert pack.formula == "min(Pnl + Pnl1, Pnd)"
    assert (named(pack, KIP)["Pnl"], pack.nominal / KIP) == approx((2 * 19.4, 3 * 19.4), rel=0.015)
    assert members.flexure(Member(PURLIN, 2, "boxed")).nominal / KIP_INCH == approx(2 * 92.6, rel=0.005)


def test_a_combined_check_names_the_method_once():
    pair = Member(PURLIN, 2, "back-to-back")
    column, beam = members.compression(pair, 2, 1, 1), members.flexure(pair, 1)
    check = members.axial_with_bending(pair, 1e3, 1e3, column, beam, 2, "asd", "D")
    assert check.note.count("Direct Strength Method") == 1


def test_inertia_in_service():
    # L2 at M = 80 kip·in: q = (84.4/80)^0.4 = 1.022, so Md/M = (1 − 0.15 × 1.022) × 1.022.
    inertia = [
        members.deflection_inertia(Member(PURLIN, 2), 2 * m * KIP_INCH) / INCH**4 for m in (0, 30, -80)
    ]
    assert inertia == approx([2 * 10.3, 2 * 10.3, 2 * 10.3 * 0.865], rel=0.005)


# Table B4.1-1, on a C of 250 × 100 × 20 × 1 with R = 1.
@pytest.mark.parametrize(
    ("field", "within", "beyond", "symbol"),
    [
        ("depth", 0.3039, 0.3045, "h/t"),
        ("flange", 0.1639, 0.1645, "b/t"),
        ("flange", 0.0286, 0.0285, "D/B"),
        ("lip", 0.0619, 0.0625, "d/t"),
        ("fy", 654e6, 656e6, "Fy"),
    ],
)
def test_limits_of_applicability(field, within, beyond, symbol):
    stud = Profile("C", "stud", 0.25, 0.1, 0.02, 0.001, 0.001, 0.001, 3e8, 7.5e8, "").by("direct-strength")
    found = members.flexure(Member(replace(stud, **{field: within})))
    assert (found.phi, found.omega) == (0.90, 1.67)
    with pytest.raises(OutOfRangeError, match=symbol):
        members.flexure(Member(replace(stud, **{field: beyond})))


def test_a_punch_out_longer_than_the_distortional_wave_is_out_of_range():
    stubby = replace(profile("250S125-54"), flange=0.02, name="stubby")
    with pytest.raises(OutOfRangeError, match="half-wave"):
        members.flexure(Member(stubby))
