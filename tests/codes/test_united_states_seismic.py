import pytest
from pytest import approx

from ifc_cfs.codes.protocol import Level, Regularity, SeismicBuilding
from ifc_cfs.codes.united_states import lateral_force
from ifc_cfs.codes.united_states.code import UnitedStates
from ifc_cfs.codes.united_states.site import SeismicSite

FT, PSF = 0.3048, 47.880259
HOUSE = (Level(2.5, 200e3), Level(5.0, 100e3, is_roof=True))
PANEL = ("wood-panel",)
CATEGORY = {
    "A": {"sds": 0.1, "sd1": 0.05, "s1": 0.04},
    "B": {"sds": 0.3, "sd1": 0.1, "s1": 0.1},
    "C": {"sds": 0.4, "sd1": 0.15, "s1": 0.1},
    "D": {},
    "E": {"s1": 0.75},
}


def site(**changes):
    return SeismicSite(**{"sds": 1.0, "sd1": 0.5, "s1": 0.4, "risk_category": "II", **changes})


def design(levels=HOUSE, x=PANEL, y=PANEL, diaphragm="flexible", shape=None, **changes):
    systems = {"x": frozenset(x), "y": frozenset(y)}
    building = SeismicBuilding(tuple(levels), systems, diaphragm, 100.0, Regularity(**(shape or {})))
    return UnitedStates(site(**changes), None).seismic(building)


def values(result):
    return {value.name: value.value for value in result.basis.values}


def failures(result):
    return [check.clause for check in result.basis.checks if check.status != "pass"]


def storeys(count):
    return [Level(3.0 * number, 100e3) for number in range(1, count + 1)]


@pytest.mark.parametrize(
    ("roof", "shear", "forces"),
    [(214.92, 168.65, (19.57, 37.88, 56.34, 54.86)), (178.92, 163.11, (20.02, 38.75, 57.63, 46.71))],
)
def test_published_four_storey_building(roof, shear, forces):
    """From the public repository Steltic/steltic_cfs, in kip: as printed, and without its 20 % of snow."""
    weights = (295.20, 293.04, 293.04, roof)
    result = design([Level(z * FT, w) for z, w in zip((10, 19.5, 29, 38.5), weights, strict=True)])
    assert [values(result)[name] for name in ("Ta", "Cs,x", "k")] == approx((0.309, 0.1538, 1), abs=5e-4)
    assert values(result)["V,x"] == approx(shear, abs=0.01)
    assert result.forces["x"] == approx(forces, abs=0.01)


def test_published_frame_with_the_sd1_cap():
    """From the public notes "The physical world". Their frame is hot-rolled, so R and T are given."""
    hazard = site(sds=1.46, sd1=0.70, s1=0.75)
    assert lateral_force.response_coefficient(hazard, 8, 0.5982) == approx(0.1463, abs=1e-4)
    forces = lateral_force.level_forces(hazard, 8, 0.5982, [Level(z, 2000) for z in (3.5, 7, 10.5, 14)])
    assert forces == approx((111.3, 230.2, 352.3, 476.4), rel=1e-3)


def test_house_by_hand_from_weight_to_drift():
    # Risk category III: Ie = 1.25. Ta = 0.163 s; Cs = 1.25/6.5 = 0.1923; V = 57.69 kN, half at each level.
    result = design(risk_category="III")
    assert result.forces["x"] == result.forces["y"] == approx((28.846e3, 28.846e3), abs=1)
    # Floor: 200·57.69/300 = 38.5 kN, below 0.2·1.25·200 = 50 kN.
    assert result.diaphragm_forces["x"] == approx((50e3, 28.846e3), abs=1)
    # Walls of 6 kN/mm: δe = 9.615 mm; Δ = 4·9.615/1.25 = 30.77 mm; 0.015·2500 = 37.5 mm is allowed.
    (rule,) = result.drift_rules
    assert sum(result.forces["x"]) / 6e6 * rule.amplification["x"] == approx(0.03077, abs=1e-5)
    assert rule.limit * 2.5 == approx(0.0375)
    assert (result.overstrength["x"], result.stability.limit, values(result)["ρ"]) == (2.5, 0.125, 1.3)
    assert not failures(result)


@pytest.mark.parametrize(
    ("sds", "sd1", "s1", "ordinary", "essential"),
    [
        (0.166, 0.066, 0, "A", "A"),
        (0.167, 0, 0, "B", "C"),
        (0.1, 0.067, 0, "B", "C"),
        (0.33, 0.1, 0, "C", "D"),
        (0.2, 0.133, 0, "C", "D"),
        (0.5, 0.1, 0, "D", "D"),
        (0.2, 0.2, 0.74, "D", "D"),
        (1.5, 1.0, 0.75, "E", "F"),
    ],
)
def test_design_category(sds, sd1, s1, ordinary, essential):
    sites = [site(sds=sds, sd1=sd1, s1=s1, risk_category=risk) for risk in ("III", "IV")]
    assert [lateral_force.design_category(each) for each in sites] == [ordinary, essential]


def test_lower_bounds_of_cs():
    assert lateral_force.response_coefficient(site(), 6.5, 3.0) == approx(0.044)
    assert lateral_force.response_coefficient(site(s1=0.65), 6.5, 3.0) == approx(0.5 * 0.65 / 6.5)
    assert lateral_force.response_coefficient(site(sds=0.2, sd1=0.1), 6.5, 3.0) == approx(0.01)


@pytest.mark.parametrize(("sd1", "cu"), [(0.1, 1.7), (0.12, 1.6), (0.2, 1.5), (0.25, 1.4), (0.6, 1.4)])
def test_a_given_period_is_capped(sd1, cu):
    # Ta = 0.0488·16^0.75 = 0.3904 s
    assert lateral_force.design_period(site(sd1=sd1, period="2 s"), 16) == approx(cu * 0.3904)
    assert lateral_force.design_period(site(sd1=sd1, period="0.45 s"), 16) == 0.45


def test_category_a_takes_one_per_cent_of_each_weight():
    result = design(**CATEGORY["A"])
    assert result.forces["x"] == result.diaphragm_forces["x"] == approx((2e3, 1e3))
    assert (result.overstrength["x"], values(result)["Ev/D"]) == (1, 0)


def test_the_diaphragm_cap_never_cuts_a_levels_own_force():
    # Gypsum: V = 150 kN, 75 kN at each level. Floor: 100 kN capped at 0.4·200; roof: 75 kN exceeds its cap.
    assert design(x=["gypsum"]).diaphragm_forces["x"] == approx((80e3, 75e3))


def test_the_lowest_r_of_each_direction_brings_its_own_row():
    result = design(x=["wood-panel", "strap"], diaphragm="rigid")
    assert (sum(result.forces["x"]), sum(result.forces["y"])) == approx((300e3 / 4, 300e3 / 6.5))
    assert (result.overstrength, result.drift_rules[0].amplification) == (
        {"x": 2, "y": 3},
        {"x": 3.5, "y": 4},
    )


@pytest.mark.parametrize(
    ("system", "category", "feet", "permitted"),
    [
        ("wood-panel", "D", 65, True),
        ("steel-sheet", "D", 66, False),
        ("strap", "E", 66, False),
        ("strap", "C", 100, True),
        ("gypsum", "D", 35, True),
        ("fibreboard", "D", 36, False),
        ("gypsum", "E", 10, False),
        ("bolted-frame", "B", 36, False),
        ("bolted-frame", "E", 35, True),
    ],
)
def test_systems_and_heights(system, category, feet, permitted):
    result = design([Level(feet * FT, 1e5)], x=[system], y=[system], **CATEGORY[category])
    assert failures(result) == ([] if permitted else ["ASCE 7-22 Table 12.2-1"])


def test_a_bolted_frame_is_one_storey_with_a_tighter_drift_limit():
    result = design(x=["bolted-frame"])
    assert failures(result) == ["ASCE 7-22 Table 12.2-1 and AISI S400 E4"]
    assert result.drift_rules[0].limit == approx(0.020 / 1.3)


def test_tolerant_finishes_help_up_to_four_storeys():
    limits = [design(storeys(n), drift_tolerant_finishes=True).drift_rules[0].limit for n in (4, 5)]
    assert limits == [0.025, 0.020]


@pytest.mark.parametrize(
    ("shape", "finding", "in_c", "in_d"),
    [
        ({"torsion": 1.21}, "torsion", (1, 0), (1.25, 0.3)),
        ({"re_entrant": 0.21}, "re-entrant-corner", (1, 0), (1.25, 0)),
        ({"diaphragm_opening": 0.26}, "diaphragm-opening", (1, 0), (1.25, 0)),
        ({"out_of_plane_offset": True}, "out-of-plane-offset", (1, 0), (1.25, 0)),
        ({"non_parallel": True}, "non-parallel", (1, 0.3), (1, 0.3)),
        ({"stiffness": 0.69}, "soft-storey", (1, 0), (1, 0)),
        ({"setback": 1.31}, "setback", (1, 0), (1, 0)),
        ({"in_plane_offset": True}, "in-plane-offset", (1, 0), (1.25, 0)),
        ({"strength": 0.99}, "weak-storey", (1, 0), (1, 0)),
    ],
)
def test_each_irregularity_is_reported_with_its_penalty(shape, finding, in_c, in_d):
    for category, penalties in (("C", in_c), ("D", in_d)):
        result = design(diaphragm="rigid", shape=shape, **CATEGORY[category])
        assert (result.connection_factor, result.orthogonal_share) == penalties
        assert f"irregularity-{finding}" in {each.code for each in result.basis.findings}


@pytest.mark.parametrize(("category", "ax"), [("B", 1), ("C", 1.5625)])
def test_accidental_torsion_is_amplified_from_category_c(category, ax):
    result = design(diaphragm="rigid", shape={"torsion": 1.5}, **CATEGORY[category])
    assert result.eccentricities == approx((0.05 * ax,) * 2)


@pytest.mark.parametrize(
    ("shape", "category", "count", "clause"),
    [
        ({"stiffness": 0.59}, "E", 2, "12.3.3.1"),
        ({"stiffness": 0.60}, "E", 2, None),
        ({"stiffness": 0.59}, "D", 3, None),
        ({"strength": 0.79}, "E", 2, "12.3.3.1"),
        ({"strength": 0.80}, "E", 2, None),
        ({"strength": 0.64}, "D", 2, "12.3.3.2"),
        ({"strength": 0.65}, "D", 2, None),
        ({"strength": 0.64}, "B", 3, "12.3.3.3"),
        ({"strength": 0.64}, "C", 2, None),
    ],
)
def test_prohibited_irregularities(shape, category, count, clause):
    result = design(storeys(count), shape=shape, **CATEGORY[category])
    assert failures(result) == ([f"ASCE 7-22 {clause}"] if clause else [])


@pytest.mark.parametrize(
    ("arguments", "rho"),
    [
        (CATEGORY["C"], 1),
        ({"shape": {"perimeter_bays": 2}}, 1),
        ({"shape": {"perimeter_bays": 1.9}}, 1.3),
        ({"shape": {"perimeter_bays": 3, "non_parallel": True}}, 1.3),
        ({"shape": {"perimeter_bays": 3}, "y": ["strap"]}, 1.3),
        ({"shape": {"perimeter_bays": 3}, "redundant": False}, 1.3),
        ({"redundant": True}, 1),
        ({"redundant": True, "diaphragm": "rigid", "shape": {"torsion": 1.41}}, 1.3),
    ],
)
def test_redundancy(arguments, rho):
    assert values(design(**arguments))["ρ"] == rho


def test_strength_combinations_fold_in_rho_and_the_vertical_effect():
    # SDS = 1: Ev = 0.2D; ρ = 1.3, which overstrength replaces.
    assert [each.name for each in design().combinations["lrfd"]] == [
        "1.4D",
        *("1.2D + 1.6L + 0.5Lr", "1.2D + 1.6L + 0.3S", "1.2D + 1.6Lr + L", "1.2D + S + L"),
        *(
            "1.2D + 1.6Lr + 0.5W",
            "1.2D + S + 0.5W",
            "1.2D + W + L + 0.5Lr",
            "1.2D + W + L + 0.3S",
            "0.9D + W",
        ),
        *("1.4D + 1.3E + L + 0.15S", "0.7D + 1.3E", "1.4D + Ω0·E + L + 0.15S", "0.7D + Ω0·E"),
    ]


def test_allowable_combinations_serve_the_soil_without_overstrength():
    service = [
        *("D", "D + L", "D + Lr", "D + 0.7S", "D + 0.75L + 0.75Lr", "D + 0.75L + 0.525S", "D + 0.6W"),
        *("D + 0.75L + 0.45W + 0.75Lr", "D + 0.75L + 0.45W + 0.525S", "0.6D + 0.6W"),
        *("1.14D + 0.91E", "1.105D + 0.6825E + 0.75L + 0.1S", "0.46D + 0.91E"),
    ]
    twins = ["1.14D + 0.7Ω0·E", "1.105D + 0.525Ω0·E + 0.75L + 0.1S", "0.46D + 0.7Ω0·E"]
    assert [each.name for each in design().soil_combinations] == service
    assert [each.name for each in design().combinations["asd"]] == service + twins


def test_weight_takes_storage_and_heavy_snow_only():
    dwelling, store = UnitedStates(site(), None), UnitedStates(site(live_share=0.25), None)
    assert dwelling.seismic_live(40 * PSF, 0, None) == dwelling.seismic_live(20 * PSF, 25 * PSF, 0.0) == 0
    assert store.seismic_live(20 * PSF, 60 * PSF, 0.0) == approx(9 * PSF)
    assert store.seismic_live(6000, 0, None) == 1500


def test_the_base_shear_of_the_cfs_nees_building():
    """Madsen, Nakata and Schafer (2011), not confirmed in their report: 78 kip at SDS 0.927, about 11.1 kip."""
    kip = 4448.222
    levels = (Level(9 * FT, 48 * kip), Level(18 * FT, 30 * kip, is_roof=True))  # the split does not enter
    assert sum(design(levels, sds=0.927).forces["x"]) / kip == approx(11.1, rel=0.01)
