"""The design spectrum of NSR-10 A.2 and the equivalent lateral force of A.4. Accelerations in g."""

import math
from collections.abc import Sequence
from typing import Literal

from ifc_cfs.codes.colombia.site import SeismicSite
from ifc_cfs.codes.protocol import Level
from ifc_cfs.codes.shared.distribution import distribute_by_height, height_exponent
from ifc_cfs.codes.shared.tables import interpolate
from ifc_cfs.common.frozen import frozen

Zone = Literal["low", "intermediate", "high"]

IMPORTANCE = {"I": 1.00, "II": 1.10, "III": 1.25, "IV": 1.50}  # A.2.5.2

# A.2.4, by soil: Fa along Aa, and Fv along Av.
_INTENSITIES = (0.1, 0.2, 0.3, 0.4, 0.5)
_FA = {
    "A": (0.8, 0.8, 0.8, 0.8, 0.8),
    "B": (1.0, 1.0, 1.0, 1.0, 1.0),
    "C": (1.2, 1.2, 1.1, 1.0, 1.0),
    "D": (1.6, 1.4, 1.2, 1.1, 1.0),
    "E": (2.5, 1.7, 1.2, 0.9, 0.9),
}
_FV = {
    "A": (0.8, 0.8, 0.8, 0.8, 0.8),
    "B": (1.0, 1.0, 1.0, 1.0, 1.0),
    "C": (1.7, 1.6, 1.5, 1.4, 1.3),
    "D": (2.4, 2.0, 1.8, 1.6, 1.5),
    "E": (3.5, 3.2, 2.8, 2.4, 2.4),
}


@frozen
class Spectrum:
    aa: float
    av: float
    fa: float
    fv: float
    importance: float

    @property
    def zone(self) -> Zone:
        """A.2.3."""
        greatest = max(self.aa, self.av)
        return "low" if greatest <= 0.10 else "intermediate" if greatest <= 0.20 else "high"

    @property
    def tc(self) -> float:
        return 0.48 * self.av * self.fv / (self.aa * self.fa)

    @property
    def tl(self) -> float:
        return 2.4 * self.fv

    @property
    def ground(self) -> float:
        """As of A.3.6.8.2: the ordinate at T = 0 on the spectrum's rising branch."""
        return self.aa * self.fa * self.importance

    def sa(self, period: float) -> float:
        """A.2.6.1. The rising branch is for higher modes only, so the plateau starts at T = 0."""
        if period <= self.tc:
            return 2.5 * self.aa * self.fa * self.importance
        return 1.2 * self.av * self.fv * self.importance / period * min(self.tl / period, 1.0)


def site_spectrum(site: SeismicSite) -> Spectrum:
    aa, av = site.hazard
    fa = site.fa or interpolate(aa, _INTENSITIES, _FA[site.soil])
    fv = site.fv or interpolate(av, _INTENSITIES, _FV[site.soil])
    return Spectrum(aa, av, fa, fv, IMPORTANCE[site.group])


def approximate_period(height: float) -> float:
    """Ta = Ct·h^α (A.4.2). No row names light frames; that of stiff walls errs to the short, safe side."""
    return 0.049 * math.pow(height, 0.75)


def elastic_forces(sa: float, levels: Sequence[Level], period: float) -> tuple[float, ...]:
    """Fs, not divided by R: Vs = Sa·g·M shared by mx·hx^k (A.4.3)."""
    weight = sum(level.weight for level in levels)
    return distribute_by_height(sa * weight, levels, height_exponent(period))


def floor_accelerations(ground: float, sa: float, levels: Sequence[Level]) -> tuple[float, ...]:
    """ai of Eq. A.3.6-3, with heq = 0.75·hn."""
    ratios = (level.height / (0.75 * levels[-1].height) for level in levels)
    return tuple(ground + (sa - ground) * ratio if ratio <= 1 else sa * ratio for ratio in ratios)
