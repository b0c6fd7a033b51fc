"""How the lines and storeys move under the earthquake."""

from functools import reduce

import numpy as np

from ifc_cfs.checks.frame import Frame, UnspecifiedError
from ifc_cfs.checks.frame_sway import frame_flexibility
from ifc_cfs.checks.shear_panels import Sheathed, Swaying, anchorage_flexibility, chord_area, line_drift
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.common.extremes import peak
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import Axis
from ifc_cfs.loadpath.diaphragm import DiaphragmModel, Distribution
from ifc_cfs.loads.gravity import centre_of
from ifc_cfs.structure.geometry import index_of
from ifc_cfs.structure.model import Level, Line, Segment


def seismic_shear(frame: Frame, segment: Segment) -> float:
    return peak(frame.lateral.shear_in(segment)[frame.cases.seismic])


def line_shear(frame: Frame, line: Line) -> float:
    return peak(reduce(np.add, map(frame.lateral.shear_in, line.segments))[frame.cases.seismic])


def uplift_lever(frame: Frame, segment: Segment) -> float:
    """Chord uplift per unit of shear, the storeys above included and with no relief from dead load."""
    uplift = max(peak(frame.path.axial(chord.id)[frame.cases.seismic]) for chord in segment.chords)
    shear = seismic_shear(frame, segment)
    return uplift / shear if shear > 1e-3 else segment.height / segment.run.length


def swaying(frame: Frame, segment: Segment, lever: float) -> Swaying:
    if segment.columns:
        return Swaying(frame_flexibility(segment, frame.spec(segment.id)), 0.0, 0.0)
    flexibility = Sheathed.of(frame, segment).flexibility(chord_area(frame, segment))
    return Swaying(flexibility, anchorage_flexibility(frame, segment), lever)


def drift_of(frame: Frame, line: Line, factor: float = 1.0) -> float | None:
    """Under `factor` times E; None while any of its walls lacks a usable specification."""
    try:
        walls = [swaying(frame, segment, frame.levers[segment.id]) for segment in line.segments]
    except (UnspecifiedError, OutOfRangeError):
        return None
    return line_drift(walls, factor * line_shear(frame, line))


def drift_height(level: Level, line: Line) -> float:
    return min(level.height, max(segment.height for segment in line.segments))


@frozen
class Twist:
    """A rigid deck's drift along one axis, with accidental torsion of either sign."""

    centre: float
    beyond_centre: float
    edge_over_mean: float


def twist_of(
    frame: Frame, level: Level, model: DiaphragmModel, shared: Distribution, axis: Axis
) -> Twist | None:
    columns = frame.cases.mask(action="E", kind="lateral", rigid=True, axis=axis)
    if not columns.any() or not model.segments:
        return None
    drifts = shared.shears[:, columns] / shared.stiffness[:, columns]
    motion = np.linalg.lstsq(model.springs[model.line_of], drifts, rcond=None)[0]
    across, bounds = 1 - index_of(axis), model.diaphragm.outline.bounds
    mass = centre_of(frame.loading.levels[level.id].weights)[across]
    offsets = np.array(
        [np.clip(mass, bounds[across], bounds[across + 2]), bounds[across], bounds[across + 2]]
    )
    centre, *edges = motion[index_of(axis)] + np.outer(offsets * (-1 if axis == "x" else 1), motion[2])
    worst, mean = np.abs(edges).max(axis=0), np.abs(np.mean(edges, axis=0))
    ratio = np.where(mean > 1e-12, worst / np.maximum(mean, 1e-12), 1.0)
    return Twist(float(np.abs(centre).max()), float((worst - np.abs(centre)).max()), float(ratio.max()))
