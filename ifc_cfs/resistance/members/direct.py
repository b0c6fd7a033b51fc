"""The Direct Strength Method: AISI S100-16 E3.2, E4, F3.2 and F4, on buckling loads from finite strips."""

from functools import cache
from typing import NamedTuple

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.common.check import Unit, Value
from ifc_cfs.resistance.members import distortional
from ifc_cfs.resistance.members.gross import net_area, net_modulus, properties


class Modes(NamedTuple):
    """Of one profile: forces in compression, moments in bending. A track has no distortional mode."""

    yielding: float
    net_yielding: float
    local: float
    distortional: float | None


@cache
def modes(profile: Profile, bending: bool) -> Modes:
    # Imported here, so that a run by effective widths loads no solver.
    from ifc_cfs.resistance.members.signature import distortional_buckling, local_buckling

    gross = properties(profile)
    whole, net = (gross.sx, net_modulus(profile)) if bending else (gross.area, net_area(profile))
    twisted = distortional_buckling(profile, bending)
    return Modes(
        whole * profile.fy,
        net * profile.fy,
        whole * local_buckling(profile, bending).stress,
        whole * twisted.stress if twisted else None,
    )


def local_curve(overall: float, critical: float) -> float:
    """Pnl from Pne and Pcrl, or Mnl from Mne and Mcrl."""
    if overall <= 0.776**2 * critical:
        return overall
    q = float((critical / overall) ** 0.4)
    return (1 - 0.15 * q) * q * overall


def local_strength(
    profile: Profile, bending: bool, plies: int, stress: float, mark: str = ""
) -> tuple[float, list[Value]]:
    """Pnl or Mnl of so many profiles whose global strength is reached at `stress`, and its working."""
    yielding, net, critical, _ = modes(profile, bending)
    overall = yielding * stress / profile.fy
    strength = min(local_curve(overall, critical), net)
    loads = {"ne": overall, "crl": critical, **({"ynet": net} if net < yielding else {}), "nl": strength}
    return plies * strength, _values(loads, bending, plies, mark)


def distortional_strength(profile: Profile, bending: bool, plies: int) -> tuple[float, list[Value]]:
    """Pnd or Mnd of so many lipped profiles, and its working."""
    yielding, net, _, critical = modes(profile, bending)
    assert critical is not None
    strength = (distortional.beam_curve if bending else distortional.column_curve)(yielding, net, critical)
    return plies * strength, _values({"y": yielding, "crd": critical, "nd": strength}, bending, plies, "")


def service_stiffness(profile: Profile, moment: float) -> float:
    """Md/M of L2: the strength of a solid profile that yields at this moment, over the moment."""
    yielding, _, local, twisted = modes(profile, bending=True)
    moment = min(moment, yielding)
    if not moment:
        return 1.0
    strength = local_curve(moment, local)
    if twisted:
        strength = min(strength, distortional.beam_curve(moment, moment, twisted))
    return min(1.0, strength / moment)


def _values(loads: dict[str, float], bending: bool, plies: int, mark: str) -> list[Value]:
    unit: Unit = "Nm" if bending else "N"
    return [
        Value(f"{'M' if bending else 'P'}{name}{mark}", plies * load, unit) for name, load in loads.items()
    ]
