"""ASCE 7-22's factors for cold-formed steel systems, which codes with no such rows borrow."""

from collections.abc import Iterable, Mapping

from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import DiaphragmModel, System


@frozen
class SystemFactors:
    r: float
    overstrength: float
    cd: float


# Table 12.2-1: the bearing wall rows, and the special bolted moment frame.
SYSTEM_FACTORS: Mapping[System, SystemFactors] = {
    "wood-panel": SystemFactors(6.5, 3.0, 4.0),
    "steel-sheet": SystemFactors(6.5, 3.0, 4.0),
    "strap": SystemFactors(4.0, 2.0, 3.5),
    "gypsum": SystemFactors(2.0, 2.5, 2.0),
    "fibreboard": SystemFactors(2.0, 2.5, 2.0),
    "bolted-frame": SystemFactors(3.5, 3.0, 3.5),
}


def overstrength(systems: Iterable[System], diaphragm: DiaphragmModel) -> float:
    """The greatest Ω0 of the systems; one of 2.5 or more drops by 0.5 under flexible diaphragms.

    With no system in a direction, the greatest of the table stands.
    """
    tabulated = [SYSTEM_FACTORS[system].overstrength for system in list(systems) or SYSTEM_FACTORS]
    return max(omega - 0.5 if diaphragm == "flexible" and omega >= 2.5 else omega for omega in tabulated)


def stability_limit(systems: Iterable[System]) -> float:
    """θmax = 0.5/(β·Cd) ≤ 0.25 (12.8.7), with β = 1 and the greatest Cd of the systems."""
    return min(0.5 / max(SYSTEM_FACTORS[system].cd for system in list(systems) or SYSTEM_FACTORS), 0.25)
