"""What studs and posts share: axial load together with wind across the wall."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_cfs.checks.frame import Demands, Frame
from ifc_cfs.checks.settings import BRIDGING
from ifc_cfs.codes.protocol import Wind
from ifc_cfs.common.check import FULL, Check, Value, compare, not_checked
from ifc_cfs.common.extremes import governing_row
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import Method
from ifc_cfs.loads.combinations import Combinations, Extreme
from ifc_cfs.resistance import members
from ifc_cfs.resistance.members import Member
from ifc_cfs.structure.geometry import Floats
from ifc_cfs.structure.model import FramedWall

# The least pressure on an inner wall, at service level, which SSMA's tables for inner studs also use (5 psf).
INNER_PRESSURE = 240.0
_LIVE_FACTOR = {"asd": 1.0, "lrfd": 1.6}
# A member this far to the side of the one under it still counts as in line with it.
IN_LINE = 0.02
DEFLECTION_CLAUSE = "IBC 2024 Table 1604.3"
NO_WIND = not_checked("Wind", "The project file", "The project file has no [wind] table.")
_OVERLOADED = Check("Axial load with bending", "", "fail")


class Pairing(NamedTuple):
    """An axial force, compression positive, and the factor on the face pressure that acts with it."""

    axial: float
    face: float
    combination: str


@frozen
class Face:
    """The pressure across a wall: nominal, and at service level for deflection."""

    pressure: float
    service: float
    is_wind: bool

    @classmethod
    def of(cls, frame: Frame, wall: FramedWall, demands: Demands, height: float) -> "Face":
        wind = frame.loading.wind
        if not (wind and wall.wall.exterior):
            return cls(INNER_PRESSURE, INNER_PRESSURE, False)
        return frame.remembered(("face", demands, height), lambda: cls._in_wind(wind, demands, height))

    @classmethod
    def _in_wind(cls, wind: Wind, demands: Demands, height: float) -> "Face":
        """Every stud is given the corner's suction, and the least effective area that its height allows."""
        pressure = wind.wall_cladding(height**2 / 3, 0.0)
        return cls(pressure, pressure * float(demands.soil.wind.max()), True)

    def pairings(self, least: Floats, greatest: Floats, rows: Combinations, method: Method) -> list[Pairing]:
        """Of all combinations, those with the extreme axial forces at each level of face pressure."""
        found, lifting = [], -least
        never_lifts = least.item(least.argmin()) >= 0
        for factor, group in _by_face_factor(rows, self.is_wind, method):
            row = group.item(governing_row(greatest[group]))
            found.append(Pairing(greatest.item(row), factor, rows.names[row]))
            if never_lifts:
                continue
            row = group.item(governing_row(lifting[group]))
            if least.item(row) < 0:
                found.append(Pairing(least.item(row), factor, rows.names[row]))
        return found


@lru_cache(maxsize=16)
def _by_face_factor(
    rows: Combinations, is_wind: bool, method: Method
) -> list[tuple[float, NDArray[np.intp]]]:
    factors = rows.wind if is_wind else np.where(rows.seismic, 0.0, _LIVE_FACTOR[method])
    return [(factor, np.flatnonzero(factors == factor)) for factor in sorted(set(factors.tolist()))]


@frozen(eq=False)
class BeamColumn:
    """Pinned at both ends. Each pairing gives it `share` of its axial force, and `line_load` times its factor."""

    member: Member
    height: float
    pairings: Sequence[Pairing]
    share: float
    line_load: float
    eccentricity: float
    method: Method

    def checks(self) -> Iterator[Check]:
        member, height, method, braced = self.member, self.height, self.method, min(self.height, BRIDGING)
        column = members.compression(member, height, braced, braced)
        force, combination = heaviest(self.pairings, self.share)
        yield column.check("Compression", max(force, 0.0), method, combination)
        beam, loads = members.flexure(member, braced), self._loads()
        ratios = members.axial_with_bending_each(member, loads, column, beam, height, method)
        row = governing_row(np.array(ratios))
        name = self.pairings[row].combination
        yield members.axial_with_bending(member, *loads[row], column, beam, height, method, name)

    def trial(self) -> Iterator[Check]:
        """The verdict of `checks` without their records, which take longer to make than the sums."""
        member, height, braced = self.member, self.height, min(self.height, BRIDGING)
        column, beam = members.compression(member, height, braced, braced), members.flexure(member, braced)
        for ratio in members.axial_with_bending_each(
            member, self._loads(), column, beam, height, self.method
        ):
            if not ratio <= FULL:
                yield _OVERLOADED

    def _loads(self) -> list[tuple[float, float]]:
        share, load, square, offset = self.share, self.line_load, self.height**2, self.eccentricity
        return [
            (axial * share, face * load * square / 8 + abs(axial * share) * offset)
            for axial, face, _ in self.pairings
        ]


def heaviest(pairings: Sequence[Pairing], share: float = 1.0) -> Extreme:
    worst = max(pairings, key=lambda each: round(each.axial * share, 3))
    return Extreme(worst.axial * share, worst.combination)


def windiest(pairings: Sequence[Pairing]) -> Pairing:
    return max(pairings, key=attrgetter("face"))


def is_multiple(spacing: float, of: float) -> bool:
    return spacing > of / 2 and abs(spacing / of - round(spacing / of)) < 0.01


@lru_cache(maxsize=4096)
def face_deflection(member: Member, height: float, line_load: float) -> Check:
    inertia = members.deflection_inertia(member, _coarse(line_load * height**2 / 8))
    return compare(
        "Deflection across the wall",
        DEFLECTION_CLAUSE,
        5 * line_load * height**4 / (384 * members.E * inertia),
        height / 240,
        "m",
        combination="W",
        formula="5·w·h⁴/(384·E·I) ≤ h/240",
        inputs=(Value("w", line_load, "N/m"), Value("h", height, "m"), Value("I", inertia, "m4")),
    )


def _coarse(moment: float) -> float:
    """Rounded up, so that similar members share one effective section."""
    return math.ceil(moment / 20 - 1e-6) * 20.0 if math.isfinite(moment) else moment
