"""AISI S100-16 clause by clause, in N and mm, on a C of 150 × 40 × 12 × 1 with R = 1 and Fy = 300: h = 146."""

from dataclasses import replace
from math import hypot, pi, sqrt

import pytest
from pytest import approx

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member, distortional
from ifc_cfs.resistance.members.effective import effective_area
from ifc_cfs.resistance.members.limits import factors

E, G = 203_400, 77_910
STUD = Profile("C", "stud", 0.15, 0.04, 0.012, 0.001, 0.001, 0.001, 300e6, 400e6, "test")
TRACK = replace(STUD, name="U", shape="track", lip=0.0)
PUNCHED = replace(STUD, name="Cp", punchout_width=0.073, punchout_length=0.1, punchout_pitch=0.6)
ONE, PAIR = Member(STUD), Member(STUD, 2, "back-to-back")


def near(value):
    return approx(value, rel=2e-4)


def named(strength):
    return {value.name: value.value for value in strength.inputs}


# Tables G5-1 and G5-2: C, CR, CN, Ch, Ω, φ and the greatest R/t.
@pytest.mark.parametrize(
    ("member", "case", "row"),
    [
        (PAIR, "EOF", (10, 0.14, 0.28, 0.001, 2.00, 0.75, None)),
        (PAIR, "IOF", (20.5, 0.17, 0.11, 0.001, 1.75, 0.85, None)),
        (PAIR, "ETF", (15.5, 0.09, 0.08, 0.04, 2.00, 0.75, None)),
        (PAIR, "ITF", (36, 0.14, 0.08, 0.04, 2.00, 0.75, None)),
        (ONE, "EOF", (4, 0.14, 0.35, 0.02, 1.75, 0.85, 9)),
        (ONE, "IOF", (13, 0.23, 0.14, 0.01, 1.65, 0.90, 5)),
        (ONE, "ETF", (7.5, 0.08, 0.12, 0.048, 1.75, 0.85, 12)),
        (ONE, "ITF", (20, 0.10, 0.08, 0.031, 1.75, 0.85, 12)),
        (Member(TRACK), "EOF", (4, 0.40, 0.60, 0.03, 1.80, 0.85, 2)),
        (Member(TRACK), "IOF", (13, 0.32, 0.10, 0.01, 1.80, 0.85, 1)),
        (Member(TRACK), "ETF", (2, 0.11, 0.37, 0.01, 2.00, 0.75, 1)),
        (Member(TRACK), "ITF", (13, 0.47, 0.25, 0.04, 1.90, 0.80, 1)),
    ],
)
def test_web_crippling_rows(member, case, row):
    c, cr, cn, ch, omega, phi, radius = row
    found = members.web_crippling(member, 0.049, case)
    assert found.nominal == near(c * 300 * (1 - cr) * (1 + 7 * cn) * (1 - ch * sqrt(146)))
    assert (found.omega, found.phi) == (omega, phi)
    if radius:
        members.web_crippling(Member(replace(member.profile, inside_radius=radius / 1e3)), 0.049, case)
        with pytest.raises(OutOfRangeError, match="R/t"):
            members.web_crippling(Member(replace(member.profile, inside_radius=radius / 990)), 0.049, case)


def test_the_bearing_that_counts():
    # N/t ≤ 210; N/h ≤ 2, and ≤ 1 for an I.
    shallow = Member(replace(STUD, depth=0.09))
    found = [named(members.web_crippling(each, 0.5, "EOF"))["N"] for each in (ONE, shallow, PAIR)]
    assert found == near([0.21, 0.172, 0.146])
    with pytest.raises(OutOfRangeError, match="h/t"):
        members.web_crippling(Member(replace(STUD, depth=0.2045)), 0.05, "EOF")


def test_a_punchout_weakens_the_web():
    # G6 with dh/h = 0.5, and x = 254 − 108 = h.
    def rc(profile, bearing, case):
        return named(members.web_crippling(Member(profile), bearing, case))["Rc"]

    assert rc(PUNCHED, 0.108, "EOF") == near(1.01 - 0.1625 + 0.083)
    assert rc(PUNCHED, 0.3, "EOF") == near(1.01 - 0.1625)
    assert rc(PUNCHED, 0.108, "IOF") == near(0.90 - 0.0235)
    assert rc(replace(PUNCHED, punchout_width=0.02), 0.108, "EOF") == rc(PUNCHED, 0.108, "ETF") == 1


def test_a_bearing_stiffener():
    stiffener = replace(STUD, depth=0.09)
    yielding = effective_area(stiffener, 300e6) * 300e6
    for bearing, share in ((0.089, 0.7), (0.088, 0.35)):
        found = members.stiffened_bearing(ONE, stiffener, bearing + 1e-9, "EOF")
        pwc = 7.5 * 300 * 0.92 * (1 + 0.12 * sqrt(bearing * 1e3)) * (1 - 0.048 * sqrt(146))
        assert (found.nominal, found.phi, found.omega) == near((share * (pwc + yielding), 0.90, 1.70))


@pytest.mark.parametrize("h", [40, 59, 63, 70, 86, 90, 146])
def test_shear_yields_then_buckles(h):
    # λv = h/73.85: the branches change at h = 60.2 and 90.6.
    vy, vcr = 0.6 * 300 * h, 5.34 * pi**2 * E / (12 * 0.91 * h)
    expected = vy if h < 60 else 0.815 * sqrt(vy * vcr) if h < 91 else vcr
    found = members.shear(Member(replace(STUD, depth=(h + 4) / 1e3), 2))
    assert (found.nominal, found.phi, found.omega) == near((2 * expected, 0.95, 1.60))


def test_shear_through_a_punchout():
    assert named(members.shear(Member(PUNCHED)))["qs"] == near(36.5 / 54)
    assert named(members.shear(Member(replace(PUNCHED, punchout_width=0.02))))["qs"] == 1
    with pytest.raises(OutOfRangeError, match="dh/h"):
        members.shear(Member(replace(PUNCHED, punchout_width=0.103)))
    # h = 28 and c = 4.9.
    with pytest.raises(OutOfRangeError, match="t/c"):
        members.shear(Member(replace(PUNCHED, depth=0.032, punchout_width=0.0182)))


# Table B4.1-1: a size at the limit, and one just beyond. Flats are 4 mm less, or 2 mm on a track's flange.
@pytest.mark.parametrize(
    ("profile", "field", "within", "beyond", "refused"),
    [
        (STUD, "depth", 0.2039, 0.2045, False),
        (STUD, "depth", 0.3039, 0.3045, True),
        (STUD, "flange", 0.0639, 0.0645, False),
        (STUD, "flange", 0.1639, 0.1645, True),
        (TRACK, "flange", 0.0619, 0.0625, True),
        (STUD, "lip", 0.0279, 0.0282, True),
        (replace(STUD, inside_radius=0.004), "lip", 0.0239, 0.0242, True),
        (TRACK, "inside_radius", 0.0099, 0.0105, False),
        (TRACK, "inside_radius", 0.0199, 0.0205, True),
        (STUD, "fy", 550e6, 552e6, False),
        (STUD, "fy", 654e6, 656e6, True),
    ],
)
def test_limits_of_applicability(profile, field, within, beyond, refused):
    def at(size):
        return factors(replace(profile, **{field: size}), 0.90, 1.67, True)[:2]

    if refused:
        assert at(within) in ((0.90, 1.67), (0.80, 2.00))
        with pytest.raises(OutOfRangeError):
            at(beyond)
    else:
        assert (at(within), at(beyond)) == ((0.90, 1.67), (0.80, 2.00))


def test_a_deep_web_lowers_the_factors_in_bending_alone():
    deep = Member(replace(STUD, depth=0.25))
    for found in (members.flexure(deep), members.local_flexure(deep), members.shear(deep)):
        assert (found.phi, found.omega) == (0.80, 2.00)
    for found, expected in (
        (members.compression(deep, 1, 1, 1), (0.85, 1.80)),
        (members.flexure(ONE), (0.90, 1.67)),
        (members.local_flexure(ONE), (0.90, 1.67)),
    ):
        assert (found.phi, found.omega) == expected


def test_the_column_and_beam_curves_along_their_length():
    for length in (0.4, 0.6, 0.7, 0.8, 1.0, 1.3, 1.5, 1.65, 1.8, 2.0, 2.4):
        column = named(members.compression(ONE, length, length, length))
        squared = 300e6 / column["Fcre"]
        assert column["Fn"] == near(300e6 * (0.658**squared if squared <= 2.25 else 0.877 / squared))
        beam = named(members.flexure(ONE, length))
        share = beam["Fcre"] / 300e6
        expected = 1 if share >= 2.78 else share if share <= 0.56 else 10 / 9 * (1 - 10 / (36 * share))
        assert beam["Fn"] == near(300e6 * expected)


def test_the_slenderness_limit_and_the_profile_left_over_from_a_pack():
    ry = members.properties(STUD).ry
    members.compression(ONE, 1, 199.9 * ry, 1)
    with pytest.raises(OutOfRangeError, match="KL/r"):
        members.compression(ONE, 1, 200.1 * ry, 1)
    three = named(members.compression(Member(STUD, 3, "back-to-back"), 2, 2, 2))
    assert three["Ae1"] == near(named(members.compression(ONE, 2, 2, 2))["Ae"])


def test_distortional_buckling_stresses():
    # Appendix 2, as the standard writes it, with b = 39 and d = 11.5 at t = 1.
    b, d, ho = 39, 11.5, 150
    ix, iy = (b**2 + 4 * b * d**3 + b * d + d**4) / 606, (b**4 + 4 * d * b**3) / 606
    ixy, hx, yo = b**2 * d**2 / 202, -(b**2 + 2 * d * b) / 101, -(d**2) / 101
    q, n = (ix - ixy**2 / iy) * b**2, ixy / iy
    polar = 50.5 * (b**2 * n**2 - 2 * yo * b * n + hx**2 + yo**2) + ix + iy

    def stress(length, kwe, kwg):
        w = pi / length
        return 1e6 * (w**4 * E * q + w**2 * G * 50.5 / 3 + kwe) / (w**2 * polar + kwg)

    length = (6 * pi**4 * ho * 0.91 * q) ** 0.25
    for profile, t in ((STUD, 1), (PUNCHED, (1 - 100 / length) ** (1 / 3))):
        expected = stress(length, E * t**3 / (6 * ho * 0.91), (pi / length) ** 2 * t * ho**3 / 60)
        assert distortional.buckling_in_compression(profile) == near((expected, length / 1e3))
    length = (4 * pi**4 * ho * 0.91 * q + pi**4 * ho**4 / 720) ** 0.25
    w, z = pi / length, length / ho
    kwe = E / (12 * 0.91) * (3 / ho + w**2 * 19 * ho / 60 + w**4 * ho**3 / 240)
    kwg = ho * pi**2 / 13440 * ((62160 - 45360) * z**2 + 448 * pi**2 + 50 * pi**4 / z**2)
    kwg /= pi**4 + 28 * pi**2 * z**2 + 420 * z**4
    assert distortional.buckling_in_bending(STUD) == near((stress(length, kwe, kwg), length / 1e3))


def test_distortional_curves_with_holes():
    # A yield load of 100 and a net one of 80: net yield up to λd1, a line to the solid curve at λd2, that curve beyond.
    def column(x):
        return 100 * (1 - 0.25 * x**-1.2) * x**-1.2

    def beam(x):
        return 100 * (1 - 0.22 / x) / x

    for curve, solid, first, second in (
        (distortional.column_curve, column, 0.561 * 0.8, 0.561 * (14 * 1.25**0.4 - 13)),
        (distortional.beam_curve, beam, 0.673 * 0.8**3, 0.673 * (1.7 * 1.25**2.7 - 0.7)),
    ):
        found = [curve(100, 80, 100 / x**2) for x in (0.99 * first, (first + second) / 2, 1.01 * second)]
        assert found == near([80, (80 + solid(second)) / 2, solid(1.01 * second)])
        assert [curve(100, 100, 100 / x**2) for x in (0.5, 1.0)] == near([100, solid(1.0)])


def test_distortional_strengths_start_from_the_net_section():
    gross = members.properties(STUD)
    py, my = gross.area * 300e6, gross.sx * 300e6
    pcrd = gross.area * distortional.buckling_in_compression(PUNCHED).stress
    mcrd = gross.sx * distortional.buckling_in_bending(PUNCHED).stress
    assert distortional.distortional_load(PUNCHED) == near(distortional.column_curve(py, py - 73 * 300, pcrd))
    # With a hole of 130 mm the line from net yield governs.
    wide = replace(PUNCHED, punchout_width=0.13)
    net = my * (1 - 130**3 / 12 / (gross.ix * 1e12))
    assert distortional.distortional_moment(wide) == near(distortional.beam_curve(my, net, mcrd))


@pytest.mark.parametrize(("flange", "lip"), [(24, 6), (40, 8), (40, 12), (64, 12), (64, 20)])
def test_effective_area_with_a_lipped_flange(flange, lip):
    # Appendix 1 at f = 300, where S = 33.33. The four corners are fully effective.
    def width(flat, k):
        slenderness = flat * sqrt(300 * 12 * 0.91 / (k * pi**2 * E))
        return flat if slenderness <= 0.673 else flat * (1 - 0.22 / slenderness) / slenderness

    w, c = flange - 4, lip - 2
    x = w / (1.28 * sqrt(E / 300))
    ri = min(1, c**3 / 12 / min(399 * (x - 0.328) ** 3, 115 * x + 5))
    k = min(4, (3.57 if lip / w <= 0.25 else 4.82 - 5 * lip / w) * ri ** max(1 / 3, 0.582 - x / 4) + 0.43)
    expected = width(146, 4) + 2 * width(w, k) + 2 * ri * width(c, 0.43) + 2 * pi * 1.5
    assert effective_area(replace(STUD, flange=flange / 1e3, lip=lip / 1e3), 300e6) * 1e6 == near(expected)


def test_interactions_take_the_size_of_each_action():
    crippling, mnlo = members.web_crippling(ONE, 0.05, "IOF"), members.local_flexure(ONE).nominal
    check = members.bending_with_crippling(ONE, -0.5 * mnlo, -0.5 * crippling.nominal, crippling, "lrfd", "U")
    assert (check.demand, check.capacity) == near((0.91 * 0.5 + 0.5, 1.33 * 0.9))


def test_tension_with_a_moment_of_either_sign():
    solid = members.tension(ONE)
    assert (solid.phi, solid.omega) == (0.90, 1.67)
    column, beam = members.compression(ONE, 1, 1, 1), members.flexure(ONE)
    loads = [(-0.5 * solid.available("asd"), sign * 0.25 * beam.available("asd")) for sign in (1, -1)]
    assert members.axial_with_bending_each(ONE, loads, column, beam, 1, "asd") == near([0.75, 0.75])


@pytest.mark.parametrize("form", ["back-to-back", "boxed"])
def test_a_pair_buckles_about_its_common_axis(form):
    gross = members.properties(STUD)
    back = gross.xc + 0.0005
    ry = hypot(gross.ry, back if form == "back-to-back" else 0.04 - back)
    torsion = G * 1e6 * gross.j + pi**2 * E * 1e6 * gross.cw / 4**2
    ey = pi**2 * E * 1e6 / ((4 / ry) ** 2 + (0.3 / gross.ry) ** 2)
    pair = Member(STUD, 2, form)
    assert named(members.flexure(pair, 4))["Fcre"] == near(sqrt(gross.area * ey * torsion) / gross.sx)
    # With a profile left over, the pack takes that profile's stress.
    assert named(members.flexure(Member(STUD, 3, form), 4))["Fcre"] == named(members.flexure(ONE, 4))["Fcre"]
    # Held sideways but free to twist; never weaker than its profiles apart.
    alone = named(members.compression(ONE, 0.5, 0.5, 4))["Fcre"]
    twist = max(torsion / (gross.ix + gross.area * ry**2), alone)
    assert named(members.compression(pair, 0.5, 0.5, 4))["Fcre"] == near(twist)
    assert named(members.compression(pair, 4, 0.5, 0.5))["KL/r"] == near(4 / gross.rx)


def test_each_profile_of_a_pack_takes_its_share_of_the_service_moment():
    assert members.deflection_inertia(PAIR, -1000.0) == near(2 * members.deflection_inertia(ONE, 500.0))
