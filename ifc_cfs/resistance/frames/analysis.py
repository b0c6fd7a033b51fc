"""First-order analysis of a continuous beam on pinned columns. Members deform in bending alone."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ifc_cfs.common.frozen import frozen
from ifc_cfs.resistance.frames.spec import Bays, FrameSpec
from ifc_cfs.resistance.members import E, properties

Floats = NDArray[np.float64]
_PARTS = 32
# A point load is spread over this length.
_SPOT = 1e-3
# Stations stand this far to each side of a column, where shear and moment jump.
_BESIDE = 1e-7


class BeamLoads(NamedTuple):
    """Each is spread over its length about its centre, measured from the first column."""

    centres: Floats
    lengths: Floats
    down: Floats  # by load and case


@frozen(eq=False)
class FrameForces:
    """The last axis is by case; the first, where there are two, by column or by station.

    Positive are: `shear`, `drift` and `column_shear` towards the last column; compression; a column's moment
    of the sense that a positive shear gives; sagging; and deflection downwards.
    """

    shear: Floats
    loads: BeamLoads
    drift: Floats
    column_axial: Floats
    column_shear: Floats
    column_moment: Floats
    stations: Floats
    beam_moment: Floats
    beam_shear: Floats
    beam_axial: Floats  # with the whole shear entering at the first column
    beam_deflection: Floats


def frame_forces(
    spec: FrameSpec, bays: Bays, shear: ArrayLike, beam_loads: tuple[ArrayLike, ArrayLike, ArrayLike]
) -> FrameForces:
    """With rigid joints. `shear` is by case, and `beam_loads` are the fields of `BeamLoads`."""
    lateral = np.atleast_1d(np.asarray(shear, dtype=float))
    centres, lengths, down = (np.asarray(values, dtype=float) for values in beam_loads)
    loads = BeamLoads(centres, lengths, down.reshape(len(centres), len(lateral)))
    columns, h = np.array(bays.columns), bays.height
    n, rigidity = len(columns), _beam_rigidity(spec)
    unloaded = BeamLoads(np.zeros(0), np.zeros(0), np.zeros((0, n)))
    turn_by_couple = _Beam(columns, unloaded, np.eye(n)).integral(columns, 2) / rigidity
    turn_by_load = _Beam(columns, loads, np.zeros((n, len(lateral)))).integral(columns, 2) / rigidity
    # At each joint the column turns with the beam; together the columns' moments carry the shear.
    matrix = np.zeros((n + 1, n + 1))
    matrix[:n, :n] = np.eye(n) * h / (3 * E * spec.tube.inertia) - turn_by_couple
    matrix[:n, n], matrix[n, :n] = -1 / h, 1 / h
    solved = np.linalg.solve(matrix, np.vstack([turn_by_load, lateral]))
    return under_joint_moments(spec, bays, loads, solved[:n], solved[n])


@lru_cache(maxsize=1024)
def unit_sway(spec: FrameSpec, bays: Bays) -> FrameForces:
    return frame_forces(spec, bays, [1.0], ((), (), ()))


def lateral_stiffness(spec: FrameSpec, bays: Bays) -> float:
    """Elastic, before the bolts slip."""
    return 1 / float(unit_sway(spec, bays).drift[0])


def under_joint_moments(
    spec: FrameSpec, bays: Bays, loads: BeamLoads, moments: Floats, drift: Floats
) -> FrameForces:
    """The forces where the columns' top moments are known, as they are once the joints slip."""
    columns = np.array(bays.columns)
    beam, x = _Beam(columns, loads, moments), _stations(columns, loads)
    shears = moments / bays.height
    shear = shears.sum(axis=0)
    return FrameForces(
        shear=shear,
        loads=loads,
        drift=drift,
        column_axial=beam.reactions,
        column_shear=shears,
        column_moment=moments,
        stations=x,
        beam_moment=beam.integral(x, 1),
        beam_shear=beam.integral(x, 0),
        beam_axial=(x > 0)[:, None] * shear - _bracket(x, columns, 0) @ shears,
        beam_deflection=-beam.integral(x, 3) / _beam_rigidity(spec),
    )


class _Beam:
    """A beam on rigid supports, under loads and clockwise couples at the supports, by Macaulay's method."""

    def __init__(self, supports: Floats, loads: BeamLoads, couples: Floats) -> None:
        self.supports, self.loads, self.couples = supports, loads, couples
        beyond = np.array([np.max(loads.centres + loads.lengths, initial=supports[-1]) + 1.0])
        # No deflection at a support; no shear and no moment beyond the end.
        known = ((supports, 3), (beyond, 0), (beyond, 1))
        self.unknowns = np.linalg.solve(
            np.vstack([self._by_unknown(x, order) for x, order in known]),
            -np.vstack([self._applied(x, order) for x, order in known]),
        )
        self.reactions = np.asarray(self.unknowns[:-2], dtype=float)

    def integral(self, x: Floats, order: int) -> Floats:
        """Orders 0 to 3: shear, moment, and EI times the slope and the rise."""
        return self._by_unknown(x, order) @ self.unknowns + self._applied(x, order)

    def _by_unknown(self, x: Floats, order: int) -> Floats:
        """For the reactions, and the two constants of integration."""
        constants = [x**power if power >= 0 else 0 * x for power in (order - 2, order - 3)]
        return np.column_stack([_bracket(x, self.supports, order), *constants])

    def _applied(self, x: Floats, order: int) -> Floats:
        centres, lengths, down = self.loads
        half = np.maximum(lengths, _SPOT) / 2
        spread = _bracket(x, centres - half, order + 1) - _bracket(x, centres + half, order + 1)
        return _bracket(x, self.supports, order - 1) @ self.couples - (spread / (2 * half)) @ down


def _bracket(x: Floats, origins: Floats, power: int) -> Floats:
    """⟨x − origin⟩ⁿ/n!, by station and origin."""
    past = x[:, None] - origins
    if power < 0:
        return np.zeros_like(past)
    return np.where(past > 0, past**power / math.factorial(power), 0.0)


def _stations(columns: Floats, loads: BeamLoads) -> Floats:
    start = np.min(loads.centres - loads.lengths / 2, initial=0.0)
    end = np.max(loads.centres + loads.lengths / 2, initial=columns[-1])
    stretches = [(a, b) for a, b in pairwise([start, *columns, end]) if b - a > _SPOT]
    even = [np.linspace(a + _BESIDE, b - _BESIDE, _PARTS + 1) for a, b in stretches]
    spots = loads.centres[loads.lengths < 0.05]
    return np.unique(np.concatenate([*even, spots[(spots > start) & (spots < end)]]))


def _beam_rigidity(spec: FrameSpec) -> float:
    return E * spec.channels * properties(spec.member.profile).ix
