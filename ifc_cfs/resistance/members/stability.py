"""Elastic buckling of a whole member, single or paired: AISI S100-16 E2, F2 and I1.2.

A screwed pair is no closed or fully warping section, so it has the J and Cw of its two profiles added.
It is never weaker than the same two profiles standing apart.
"""

import math

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.resistance.members.gross import E, G, Properties, averaged_properties, properties
from ifc_cfs.resistance.members.member import CONNECTOR_SPACING, Form

# Stands in for the zero length of a continuously braced member, and keeps every stress finite.
_SHORTEST = 0.01


def slenderness(profile: Profile, form: Form, length_x: float, length_y: float) -> float:
    """The governing KL/r."""
    return max(length_x / _section(profile).rx, length_y / _ry(profile, form))


def column_stress(profile: Profile, form: Form, length_x: float, length_y: float, length_t: float) -> float:
    """Fcre: the least of flexural, torsional and flexural-torsional buckling."""
    stress = _rigid_column(profile, form, length_x, length_y, length_t)
    if profile.method == "effective-width":
        return stress
    length = min(length_x, length_y, length_t)
    strips, at = _swaying(profile, False, length)
    share = strips / _rigid_column(profile.unpunched(), "single", at, at, at)
    return min(stress, share * _rigid_column(profile, form, length, length, length))


def beam_stress(profile: Profile, form: Form, length: float, cb: float) -> float:
    """Fcre of lateral-torsional buckling."""
    stress = _rigid_beam(profile, form, length, cb)
    if profile.method == "effective-width":
        return stress
    strips, at = _swaying(profile, True, length)
    return stress * min(1.0, strips / _rigid_beam(profile.unpunched(), "single", at, 1.0))


def _swaying(profile: Profile, bending: bool, length: float) -> tuple[float, float]:
    """The stress on the strip curve's global branch, and the length at which it is read.

    A thin section distorts as it sways, so the classical formulas overrate it. The Direct Strength Method
    lowers them in the same proportion, which for a single solid profile gives the curve itself.
    """
    # Imported here, so that a run by effective widths loads no solver.
    from ifc_cfs.resistance.members.signature import signature

    return signature(profile, bending).swaying(length)


def _rigid_column(profile: Profile, form: Form, length_x: float, length_y: float, length_t: float) -> float:
    length_x, length_y = max(length_x, _SHORTEST), max(length_y, _SHORTEST)
    gross = _section(profile)
    ex, torsion = _euler(length_x / gross.rx), _torsional_stiffness(profile, length_t)
    twist = torsion / (gross.area * gross.ro**2)
    beta = 1 - (gross.xo / gross.ro) ** 2
    coupled = 2 * ex * twist / (ex + twist + math.sqrt((ex + twist) ** 2 - 4 * beta * ex * twist))
    single = min(_euler(length_y / gross.ry), coupled)
    if form == "single":
        return single
    twist = torsion / (gross.ix + gross.area * _ry(profile, form) ** 2)
    return max(single, min(ex, _euler(_paired_slenderness(profile, form, length_y)), twist))


def _rigid_beam(profile: Profile, form: Form, length: float, cb: float) -> float:
    """Fcre = Cb·ro·A·√(σey·σt)/Sf, in which ro cancels."""
    length = max(length, _SHORTEST)
    gross = _section(profile)
    lateral = length / gross.ry
    if form != "single":
        lateral = min(lateral, _paired_slenderness(profile, form, length))
    return cb * math.sqrt(gross.area * _euler(lateral) * _torsional_stiffness(profile, length)) / gross.sx


def _section(profile: Profile) -> Properties:
    """Effective widths cover a standard punch-out by themselves; the Direct Strength Method does not."""
    return averaged_properties(profile) if profile.method == "direct-strength" else properties(profile)


def _euler(slenderness: float) -> float:
    return math.pi**2 * E / slenderness**2


def _torsional_stiffness(profile: Profile, length: float) -> float:
    gross = _section(profile)
    return G * gross.j + math.pi**2 * E * gross.cw / max(length, _SHORTEST) ** 2


def _ry(profile: Profile, form: Form) -> float:
    gross = _section(profile)
    from_back = gross.xc + profile.thickness / 2
    offset = {"single": 0.0, "back-to-back": from_back, "boxed": profile.flange - from_back}[form]
    return math.hypot(gross.ry, offset)


def _paired_slenderness(profile: Profile, form: Form, length: float) -> float:
    """I1.2 asks that a/ri be at most half of KL/r; a stockier pair is given that slenderness."""
    between_screws = CONNECTOR_SPACING / _section(profile).ry
    return math.hypot(max(length / _ry(profile, form), 2 * between_screws), between_screws)
