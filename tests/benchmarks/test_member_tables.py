"""Whole published tables, which are not ours to ship: set IFC_CFS_REFERENCE to the folder that holds them."""

import csv
import os
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.catalog.sfia import from_designator
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member, direct, distortional

INCH, POUND, KSI, PSF = 0.0254, 4.448222, 6.894757e6, 47.88026
KIP, KIP_INCH = 1e3 * POUND, 1e3 * POUND * INCH
GROSS = {
    "A_in2": "area",
    "Ix_in4": "ix",
    "Sx_in3": "sx",
    "Iy_in4": "iy",
    "J_in4": "j",
    "Cw_in6": "cw",
    "xo_in": "xo",
}


def table(pattern):
    folder = os.environ.get("IFC_CFS_REFERENCE")
    if not folder:
        pytest.skip("IFC_CFS_REFERENCE is not set")
    with next(Path(folder).rglob(pattern)).open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    return rows


def recalculated(row, column, name):
    """What an independent recalculation gives for a published value."""
    return float(row[column]) * (1 + float(row[f"recomputed_{name}_diff_pct"]) / 100)


def assert_gross(profile, row):
    for column, name in GROSS.items():
        power = int(column[-1]) if column[-1].isdigit() else 1
        ours = getattr(members.properties(profile), name) / INCH**power
        # A track's Iy is printed with two figures, so its rounding alone can exceed 1 %: 600T125-43.
        rounding = 0.0005 if (profile.shape, name) == ("track", "iy") else 0
        assert ours == approx(float(row[column]), rel=0.01, abs=rounding), (profile.name, column)


def test_sfia_stud_properties_and_shear():
    for row in table("*sfia-studs.csv"):
        stud = from_designator(row["section"])
        assert_gross(stud, row)
        for name in ("m", "rx", "ry", "ro"):
            ours = getattr(members.properties(stud), name) / INCH
            assert ours == approx(float(row[f"{name}_in"]), rel=0.01), (stud.name, name)
        for profile, column, tolerance in ((stud.unpunched(), "Va_lb", 0.001), (stud, "Va_net_lb", 0.005)):
            ours = members.shear(Member(profile)).available("asd") / POUND
            assert ours == approx(float(row[column]), rel=tolerance), (stud.name, column)


def test_sfia_stud_bending():
    for row in table("*sfia-studs.csv"):
        stud = from_designator(row["section"])
        local = members.local_flexure(Member(stud))
        inertia = members.deflection_inertia(Member(stud), local.available("asd"))
        assert inertia / INCH**4 == approx(float(row["Ixe_in4"]), rel=0.01), stud.name
        # Where the punch-out is a large part of the web, the strip above it makes ours up to 3 % lower.
        least = 0.969 if stud.punchout_width > 0.38 * stud.web_flat else 0.99
        assert least <= local.nominal / stud.fy / INCH**3 / float(row["Sxe_in3"]) <= 1.005, stud.name
        assert local.available("asd") / KIP_INCH <= 1.005 * float(row["Ma_local_kipin"]), stud.name
        solid = members.local_flexure(Member(stud.unpunched())).nominal / stud.fy / INCH**3
        assert solid == approx(recalculated(row, "Sxe_in3", "solid_Se"), rel=0.005), stud.name


def test_sfia_distortional_moments():
    for row in table("*sfia-studs.csv"):
        stud, published = from_designator(row["section"]), float(row["Ma_dist_kipin"])
        computed = distortional.distortional_moment(stud) / 1.67 / KIP_INCH
        assert computed == approx(recalculated(row, "Ma_dist_kipin", "Ma_dist"), rel=0.005), stud.name
        (used,) = (each.value for each in members.flexure(Member(stud)).inputs if each.name == "Mnd")
        if float(row["recomputed_Ma_dist_diff_pct"]) < -0.5:
            # SFIA counts cold work in a stocky stud, so its figure is an upper bound.
            assert used / 1.67 / KIP_INCH <= published, stud.name
        else:
            assert used / 1.67 / KIP_INCH == approx(published, rel=0.005), stud.name


def test_sfia_tracks():
    for row in table("*sfia-tracks.csv"):
        track = from_designator(row["section"])
        assert_gross(track, row)
        moment = members.flexure(Member(track)).available("asd")
        assert moment / KIP_INCH == approx(float(row["Ma_kipin"]), rel=0.01)
        assert moment * 1.67 / track.fy / INCH**3 == approx(float(row["Sxe_in3"]), rel=0.01)
        assert members.deflection_inertia(Member(track), moment) / INCH**4 == approx(
            float(row["Ixe_in4"]), rel=0.01
        )
        assert members.shear(Member(track)).available("asd") / POUND == approx(float(row["Va_lb"]), rel=0.01)


def test_sfia_web_crippling():
    for row in table("*sfia-web-crippling.csv"):
        stud = from_designator(row["series"].replace("S-", "S162-")).unpunched()
        member = Member(stud) if row["kind"] == "single" else Member(stud, 2, "back-to-back")
        ours = members.web_crippling(member, float(row["N_in"]) * INCH, row["case"]).available("asd")
        assert ours / POUND == approx(float(row["Pa_lb"]), rel=0.01), row


def test_ssma_axial_load_with_wind():
    loads = np.arange(0, 40e3, 5.0)
    for row in table("*ssma-axial.csv"):
        member, height = Member(from_designator(row["section"])), float(row["height_ft"]) * 12 * INCH
        moment = float(row["lateral_psf"]) * PSF * float(row["spacing_in"]) * INCH * height**2 / 8
        column = members.compression(member, height, 48 * INCH, 48 * INCH)
        ratios = members.axial_with_bending_ratio(
            member, loads, moment, column, members.flexure(member), height, "asd"
        )
        assert loads[ratios <= 1].max() / KIP == approx(float(row["Pa_kip"]), rel=0.02), row


def analysed_stud(row):
    sizes = ("depth_out_mm", "flange_out_mm", "lip_out_mm", "t_mm", "t_mm", "r_inside_mm")
    return Profile(row["section"], "stud", *(float(row[size]) / 1e3 for size in sizes), 3e8, 4e8, "")


def test_finite_strips_against_another_program():
    for row in table("fsm-*.csv"):
        for bending, load, unit, size in ((False, "P", "N", 1), (True, "M", "Nmm", 1e3)):
            modes = direct.modes(analysed_stud(row), bending)
            assert modes.local * size == approx(float(row[f"{load}crl_{unit}"]), rel=0.02), row
            # Without a minimum, the two programs read the curve at different half-waves.
            tolerance = 0.02 if row[f"{load}crd_basis"] == "minimum" else 0.10
            assert modes.distortional * size == approx(float(row[f"{load}crd_{unit}"]), rel=tolerance), row


def test_closed_forms_against_finite_strips():
    for row in table("fsm-*.csv"):
        stud = analysed_stud(row)
        gross = members.properties(stud)
        load = gross.area * distortional.buckling_in_compression(stud).stress
        moment = gross.sx * distortional.buckling_in_bending(stud).stress * 1e3
        assert load == approx(float(row["Pcrd_closed_form_N"]), rel=0.005)
        assert moment == approx(float(row["Mcrd_closed_form_Nmm"]), rel=0.005)
        assert 1 <= load / float(row["Pcrd_N"]) <= 1.17
        assert 0.86 <= moment / float(row["Mcrd_Nmm"]) <= 1.01
