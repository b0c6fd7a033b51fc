"""Studs and tracks from their SFIA designators, such as 600S162-54."""

import math
import re
import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

from ifc_cfs.catalog.profile import Profile

_INCH, _KSI = 0.0254, 6.894757e6
_DATA = tomllib.loads((Path(__file__).parent / "data" / "sfia.toml").read_text(encoding="utf-8"))
_OMEGA = 1.67
_MATCHED = ("depth", "flange", "lip", "thickness", "fy", "punchout_width")
_DESIGNATOR = re.compile(r"([1-9][0-9]{2,3})([ST])([1-9][0-9]{2})-([0-9]{2,3})")


def from_designator(designator: str) -> Profile | None:
    """The profile at its usual grade, or None if this is no valid designator of a stud or track."""
    match = _DESIGNATOR.fullmatch(designator)
    if match is None:
        return None
    depth_code, style, flange_code, mils = match.groups()
    depth, flange = _inches(int(depth_code)), _inches(int(flange_code))
    if depth is None or flange is None or mils not in _DATA["mils"]:
        return None
    if not (1.625 <= depth <= 16 and 1 <= flange <= 4):
        return None

    t, radius, fy, fu = _DATA["mils"][mils]
    lip = width = length = pitch = 0.0
    if style == "T":
        depth += 2 * t + radius
    else:
        lip, hole = _DATA["lips"].get(flange_code, 0.0), _DATA["punchout"]
        if lip <= t + radius:
            return None
        width = hole["narrow_width"] if depth <= hole["shallow_depth"] else hole["width"]
        length, pitch = hole["length"], hole["pitch"]
    return Profile(
        name=designator,
        shape="stud" if style == "S" else "track",
        depth=depth * _INCH,
        flange=flange * _INCH,
        lip=lip * _INCH,
        thickness=t * _INCH,
        designation_thickness=int(mils) / 1000 * _INCH,
        inside_radius=radius * _INCH,
        fy=fy * _KSI,
        fu=fu * _KSI,
        source=_DATA["source"],
        punchout_width=width * _INCH,
        punchout_length=length * _INCH,
        punchout_pitch=pitch * _INCH,
    )


@cache
def stock() -> tuple[Profile, ...]:
    designators = {
        designator
        for group in _DATA["stock"]
        for depth in group["depths"]
        for flange, thicknesses in group["flanges"].items()
        for mils in thicknesses
        for designator in (f"{depth}S{flange}-{mils}", f"{depth}T125-{mils}")
    }
    return tuple(filter(None, map(from_designator, sorted(designators))))


@cache
def published_distortional_moment(profile: Profile) -> float | None:
    """The nominal value, where SFIA's is below the computed one. It goes by sizes and grade, not by name."""
    for standard, moment in _low_moments():
        if all(
            math.isclose(getattr(profile, size), getattr(standard, size), rel_tol=0.01) for size in _MATCHED
        ):
            return moment
    return None


@cache
def _low_moments() -> tuple[tuple[Profile, float], ...]:
    return tuple(
        (replace(standard, fy=fy * _KSI), _OMEGA * allowable * _KSI * _INCH**3)
        for designator, fy, allowable in _DATA["distortional"]["low_moments"]
        if (standard := from_designator(designator))
    )


def _inches(code: int) -> float | None:
    """A code is a whole number of eighths cut to hundredths: 362 is 3.625 in."""
    eighths = round(code / 12.5)
    return eighths / 8 if int(eighths * 12.5) == code else None
