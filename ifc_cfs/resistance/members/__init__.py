"""Strength of cold-formed steel members by AISI S100-16 as first issued.

Each profile names its method: effective widths or the Direct Strength Method.
Bending is about the strong axis. No credit is taken for cold work, inelastic reserve or sheathing.
"""

from ifc_cfs.resistance.members.axial import compression, tension
from ifc_cfs.resistance.members.bending import deflection_inertia, flexure, local_flexure
from ifc_cfs.resistance.members.crippling import BearingCase, stiffened_bearing, stud_to_track, web_crippling
from ifc_cfs.resistance.members.gross import E, Properties, properties
from ifc_cfs.resistance.members.interaction import (
    axial_with_bending,
    axial_with_bending_each,
    axial_with_bending_ratio,
    bending_with_crippling,
    bending_with_shear,
)
from ifc_cfs.resistance.members.member import CONNECTOR_SPACING, Form, Member, area, mass_per_length
from ifc_cfs.resistance.members.web_shear import shear

__all__ = [
    "CONNECTOR_SPACING",
    "BearingCase",
    "E",
    "Form",
    "Member",
    "Properties",
    "area",
    "axial_with_bending",
    "axial_with_bending_each",
    "axial_with_bending_ratio",
    "bending_with_crippling",
    "bending_with_shear",
    "compression",
    "deflection_inertia",
    "flexure",
    "local_flexure",
    "mass_per_length",
    "properties",
    "shear",
    "stiffened_bearing",
    "stud_to_track",
    "tension",
    "web_crippling",
]
