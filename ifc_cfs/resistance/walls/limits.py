"""Conditions that several systems share: the framing of tabulated assemblies, and masonry walls carried."""

from functools import lru_cache

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.common.check import Check, require
from ifc_cfs.resistance.walls.system import SIZE_ROUNDING, Limits

THICKNESS_ROUNDING = 0.010e-3
METALCON_CLAUSE = "Rey Aguilar (2025) §2.4.2"

_STUD_FLANGE = {"aisi": 0.041, "metalcon": 0.038}
_TRACK_FLANGE = {"aisi": 0.032, "metalcon": 0.030}
_DEPTH = 0.089
_LIP = 0.0095
_SPACING = 0.610
# 33 and 50 ksi, less the rounding of their metric names.
_GRADE_33, _GRADE_50 = 227e6, 340e6
_GRADE_50_FROM = 1.372e-3


@lru_cache(maxsize=512)
def c_section_conditions(member: Profile, spacing: float, limits: Limits, clause: str) -> tuple[Check, ...]:
    """For a stud or a joist. The Metalcon limits ask for a lip but give it no size."""
    clause = clause if limits == "aisi" else METALCON_CLAUSE
    if limits == "aisi":
        lip = _at_least("Lip", clause, member, member.lip, _LIP)
    else:
        lip = require("Lip", clause, member.lip > 0, f"{member.name} must be a lipped C section.")
    return (
        _at_least("Flange width", clause, member, member.flange, _STUD_FLANGE[limits]),
        _at_least("Web depth", clause, member, member.depth, _DEPTH),
        lip,
        _grade("Steel grade", clause, member, limits),
        require(
            "Framing spacing",
            clause,
            0 < spacing <= _SPACING + SIZE_ROUNDING,
            f"The framing is at {spacing * 1e3:.0f} mm and may be at most {_SPACING * 1e3:.0f} mm apart.",
        ),
    )


@lru_cache(maxsize=256)
def track_conditions(track: Profile, limits: Limits, clause: str) -> tuple[Check, ...]:
    clause = clause if limits == "aisi" else METALCON_CLAUSE
    return (
        _at_least("Track flange width", clause, track, track.flange, _TRACK_FLANGE[limits]),
        _at_least("Track web depth", clause, track, track.depth, _DEPTH),
        _grade("Track steel grade", clause, track, limits),
    )


def masonry_limits(
    clause: str,
    storeys: int,
    storey_height: float,
    flexible: bool,
    offset: bool,
    drift_ratio: float,
    drift_limit: float,
) -> tuple[Check, ...]:
    """NSR-10 F.4.A.5.1.2.4 and F.4.A.5.3.2.3. `drift_ratio` includes the diaphragm's deflection."""
    return (
        require(
            "Masonry carried: storeys",
            clause,
            storeys <= 2,
            f"The building has {storeys} storeys and may have at most 2.",
        ),
        require(
            "Masonry carried: storey height",
            clause,
            storey_height <= 3.6 + SIZE_ROUNDING,
            f"The storey is {storey_height:.2f} m high and may be at most 3.60 m.",
        ),
        require(
            "Masonry carried: diaphragms",
            clause,
            flexible,
            "Diaphragms must be flexible and must not cantilever past the outermost shear wall.",
        ),
        require("Masonry carried: offsets", clause, not offset, "No wall may be offset out of its plane."),
        require(
            "Masonry carried: drift",
            clause,
            drift_ratio <= drift_limit,
            f"The drift is {drift_ratio:.2%} of the storey height and may be at most {drift_limit:.1%}.",
        ),
    )


def _at_least(name: str, clause: str, member: Profile, size: float, least: float) -> Check:
    note = f"{member.name} has {size * 1e3:.1f} mm and needs {least * 1e3:.1f} mm."
    return require(name, clause, size >= least - SIZE_ROUNDING, note)


def _grade(name: str, clause: str, member: Profile, limits: Limits) -> Check:
    thick = member.designation_thickness >= _GRADE_50_FROM - THICKNESS_ROUNDING
    least = _GRADE_50 if thick and limits == "aisi" else _GRADE_33
    note = f"{member.name} has a yield stress of {member.fy / 1e6:.0f} MPa and needs {least / 1e6:.0f} MPa."
    return require(name, clause, member.fy >= least, note)
