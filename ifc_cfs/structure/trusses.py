"""Pin-jointed roof trusses that follow a roof's section, and their forces under unit load."""

from functools import lru_cache
from itertools import pairwise
from typing import Literal, get_args

import numpy as np

from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.frozen import frozen
from ifc_cfs.structure.geometry import Floats, Point

Part = Literal["top", "bottom", "web"]
Section = tuple[Point, ...]

# "tie" is a pair of rafters tied at their feet; the number after "howe" counts its panels.
PATTERNS = ("tie", "fink", "howe-4", "howe-6", "howe-8", "howe-10")
_SAME_JOINT = 0.02
_LEAST_RISE = 0.05


@frozen(eq=False)
class Truss:
    """Joints are (distance along the span, height); the first and the last of `bottom` are its supports."""

    joints: Floats
    bars: tuple[tuple[int, int, Part], ...]
    supports: tuple[int, int]

    @cached_property
    def lengths(self) -> Floats:
        return np.array([np.linalg.norm(self.joints[b] - self.joints[a]) for a, b, _ in self.bars])

    @cached_property
    def spans(self) -> Floats:
        """Each bar's length in plan."""
        return np.array([abs(self.joints[b, 0] - self.joints[a, 0]) for a, b, _ in self.bars])

    def part(self, name: Part) -> np.typing.NDArray[np.bool_]:
        return np.asarray(self._parts == name)

    @cached_property
    def length_of(self) -> dict[Part, float]:
        """Of all the bars of each part together."""
        return {part: float(self.lengths[self.part(part)].sum()) for part in get_args(Part)}

    @cached_property
    def _parts(self) -> np.typing.NDArray[np.str_]:
        return np.array([part for _, _, part in self.bars])

    @cached_property
    def unit_forces(self) -> Floats:
        """Bar tensions under 1 N per metre of plan on the top chord: on its first half, and on its second."""
        loads = np.zeros((len(self.joints), 2))
        middle = self.joints[list(self.supports), 0].mean()
        for (a, b, _), span in zip(
            np.array(self.bars, dtype=object)[self.part("top")], self.spans[self.part("top")], strict=True
        ):
            first = np.clip((middle - self.joints[a, 0]) / span, 0.0, 1.0)
            loads[[a, b]] += span / 2 * np.array([first, 1 - first])
        return self._solve(loads)

    @cached_property
    def virtual_forces(self) -> Floats:
        """Bar tensions under 1 N at the top joint nearest to midspan."""
        top = sorted({joint for a, b, part in self.bars if part == "top" for joint in (a, b)})
        middle = self.joints[list(self.supports), 0].mean()
        loads = np.zeros((len(self.joints), 1))
        loads[
            min(
                top, key=lambda joint: (round(abs(self.joints[joint, 0] - middle), 6), -self.joints[joint, 1])
            )
        ] = 1.0
        return self._solve(loads)[:, 0]

    def _solve(self, down: Floats) -> Floats:
        """By the equilibrium of the joints. A mechanism gives NaN, which never passes."""
        matrix = np.zeros((2 * len(self.joints), len(self.bars) + 3))
        for number, (a, b, _) in enumerate(self.bars):
            direction = (self.joints[b] - self.joints[a]) / self.lengths[number]
            matrix[2 * a : 2 * a + 2, number], matrix[2 * b : 2 * b + 2, number] = direction, -direction
        pin, roller = self.supports
        matrix[[2 * pin, 2 * pin + 1, 2 * roller + 1], [-3, -2, -1]] = 1.0
        loads = np.zeros((len(matrix), down.shape[1]))
        loads[1::2] = down
        forces = np.linalg.lstsq(matrix, loads, rcond=None)[0]
        return np.asarray(
            forces[:-3] if np.allclose(matrix @ forces, loads, atol=1e-8) else forces[:-3] * np.nan
        )


@lru_cache(maxsize=512)
def truss_of(section: Section, pattern: str) -> Truss | None:
    """`section` is the top chord's height above the bottom one. None where the pattern cannot follow it."""
    s, z = np.array(section).T
    span, peak = float(s[-1]), float(s[z >= z.max() - _SAME_JOINT].mean())
    if z.max() < _LEAST_RISE * span:
        return None
    pointed = z[0] < _SAME_JOINT and z[-1] < _SAME_JOINT and np.interp(peak, s, z) > 0.95 * z.max()
    if pattern in ("tie", "fink") and not (pointed and np.ptp(s[z >= z.max() - _SAME_JOINT]) < span / 5):
        return None
    if pattern == "tie":
        top, bottom, webs = [0.0, peak, span], [0.0, span], []
    elif pattern == "fink":
        top, bottom = (
            [0.0, peak / 2, peak, (peak + span) / 2, span],
            [0.0, 2 * peak / 3, (span + 2 * peak) / 3, span],
        )
        webs = [(1, 1), (2, 1), (2, 2), (3, 2)]
    else:
        half = int(pattern.removeprefix("howe-")) // 2
        turn = peak if span / 5 < peak < 4 * span / 5 else span / 2
        top = bottom = [
            *np.linspace(0, turn, half + 1)[:-1].tolist(),
            *np.linspace(turn, span, half + 1).tolist(),
        ]
        webs = [(n, n) for n in range(2 * half + 1)]
        webs += [(n, n + 1) for n in range(half)] + [(n + 1, n) for n in range(half, 2 * half)]
    return _assembled([(x, float(np.interp(x, s, z))) for x in top], [(x, 0.0) for x in bottom], webs)


def _assembled(top: list[Point], bottom: list[Point], webs: list[tuple[int, int]]) -> Truss:
    """Where the top chord meets the bottom one, their joints are one."""
    joints = list(bottom)
    upper = []
    for x, height in top:
        meets = next((n for n, (at, _) in enumerate(bottom) if at == x and height < _SAME_JOINT), None)
        upper.append(len(joints) if meets is None else meets)
        joints += [(x, height)] if meets is None else []
    bars: dict[frozenset[int], tuple[int, int, Part]] = {}
    wanted: list[tuple[int, int, Part]] = [(a, b, "bottom") for a, b in pairwise(range(len(bottom)))]
    wanted += [(a, b, "top") for a, b in pairwise(upper)]
    wanted += [(upper[a], b, "web") for a, b in webs]
    for bar in wanted:
        if bar[0] != bar[1]:
            bars.setdefault(frozenset(bar[:2]), bar)
    return Truss(np.array(joints), tuple(bars.values()), (0, len(bottom) - 1))
