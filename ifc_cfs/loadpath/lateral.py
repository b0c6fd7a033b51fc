"""The walk of horizontal forces, from the roof down: diaphragms, collectors, shear walls, anchors."""

from collections.abc import Hashable, Mapping

import numpy as np
import shapely

from ifc_cfs.codes.protocol import SeismicDesign
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import AXES, Axis
from ifc_cfs.loadpath.diaphragm import DiaphragmModel, Distribution, WallResponse
from ifc_cfs.loadpath.forces import Horizontal, Vertical
from ifc_cfs.loadpath.graph import LoadPath
from ifc_cfs.loadpath.ground import footing_of, lacking_support, through_anchors
from ifc_cfs.loadpath.inertia import point_loads
from ifc_cfs.loadpath.spans import FlexibleSpans
from ifc_cfs.loads.loading import Loading
from ifc_cfs.structure.diaphragms import LINE_WIDTH, nearest
from ifc_cfs.structure.geometry import Floats, Point, index_of
from ifc_cfs.structure.model import Level, Line, Segment, Structure


@frozen(eq=False)
class LateralForces:
    """By diaphragm, how it shared its load; by shear wall and case, capacity-design force over seismic force."""

    distributions: Mapping[str, Distribution]
    capacity_factors: Mapping[str, Floats]


class LateralWalk:
    def __init__(self, path: LoadPath, structure: Structure, loading: Loading) -> None:
        self.path, self.levels, self.loading = path, structure.levels, loading
        self.models = {level.id: self._models(level) for level in structure.levels}
        self.line_of = {
            each.id: line for level in self.levels for line in level.lines for each in line.segments
        }
        self.line_below = {
            segment.id: _line_under(self.line_of[segment.id], segment, below)
            for below, level in zip(self.levels, self.levels[1:], strict=False)
            for segment in level.braces
        }
        self._centres = {
            each.id: line.run.point(sum(line.run.covers(each.run)) / 2)
            for level in self.levels
            for line in level.lines
            for each in line.segments
        }
        self._shears: dict[str, Floats] = {}
        self._own: dict[Hashable, Horizontal] = {}

    def walk(self, seismic: SeismicDesign, walls: Mapping[str, WallResponse]) -> LateralForces:
        self.path.clear("shear", "overturning")
        distributions, factors = {}, {}
        overstrength = np.array([seismic.overstrength[case.axis or "x"] for case in self.path.cases.all])
        for number, level in reversed(list(enumerate(self.levels))):
            for model in self.models[level.id]:
                distributions[model.diaphragm.id] = self._from_diaphragm(model, number, seismic, walls)
            for segment in level.braces:
                factors[segment.id] = self._from_shear_wall(segment, number, overstrength, walls[segment.id])
        return LateralForces(distributions, factors)

    def shear_in(self, segment: Segment) -> Floats:
        """By case, along its line."""
        return self._shears[segment.id]

    def _models(self, level: Level) -> list[DiaphragmModel]:
        models = []
        for diaphragm in level.diaphragms:
            self.path.add(diaphragm.id, "diaphragm", level, diaphragm)
            for line in diaphragm.lines:
                self.path.add(line.id, "collector", level, line)
                for segment in line.segments:
                    self.path.add(
                        segment.id, "moment_frame" if segment.columns else "shear_wall", level, segment
                    )
            spans = {axis: FlexibleSpans(diaphragm, axis) for axis in AXES}
            models.append(DiaphragmModel(diaphragm, spans, self.path.cases))
        outlines = shapely.STRtree([diaphragm.outline for diaphragm in level.diaphragms])
        for axis in AXES:
            breaks = np.concatenate([model.spans[axis].breaks for model in models])
            points = point_loads(self.loading.levels[level.id], axis, breaks)
            homes = (
                outlines.nearest(shapely.points(points.at)) if len(models) > 1 else np.zeros(len(points.at))
            )
            for number, model in enumerate(models):
                model.points[axis] = points.where(homes == number)
        return models

    def _own_loads(
        self, model: DiaphragmModel, number: int, axis: Axis, seismic: SeismicDesign
    ) -> Horizontal:
        """The same object while the code's forces stay, so that the deck need not respond to it anew."""
        key = model, number, axis, seismic.forces[axis][number], seismic.eccentricities[number]
        if key not in self._own:
            self._own[key] = self._loads_on(*key)
        return self._own[key]

    def _loads_on(
        self, model: DiaphragmModel, number: int, axis: Axis, storey_force: float, accidental: float
    ) -> Horizontal:
        cases, points, wind = self.path.cases, model.points[axis], self.loading.wind
        bounds = model.diaphragm.outline.bounds
        width = bounds[3 - index_of(axis)] - bounds[1 - index_of(axis)]
        force, torque = np.zeros((len(points.at), len(cases), 2)), np.zeros(len(cases))
        for column in np.flatnonzero(cases.mask(kind="lateral", axis=axis)).tolist():
            case = cases.all[column]
            if wind and case.action == "W":
                along, eccentricity = case.sense * points.wind[case.sense], wind.eccentricity
            else:
                along, eccentricity = points.weight_share * storey_force, accidental
            force[:, column, index_of(axis)] = along
            torque[column] = case.eccentricity * eccentricity * width * along.sum()
        at = np.column_stack([points.at, np.full(len(points.at), self.levels[number].storey.top)])
        return Horizontal(at, force, torque)

    def _from_diaphragm(
        self, model: DiaphragmModel, number: int, seismic: SeismicDesign, walls: Mapping[str, WallResponse]
    ) -> Distribution:
        path, diaphragm, z = self.path, model.diaphragm, self.levels[number].storey.top
        transfers = path.horizontal(diaphragm.id)
        own = {axis: self._own_loads(model, number, axis, seismic) for axis in AXES}
        for loads in own.values():
            path.apply(diaphragm.id, "shear", loads)
        in_line = [path.horizontal(line.id) for line in diaphragm.lines]
        pairs = zip(in_line, diaphragm.lines, strict=True)
        stacked = np.array([loads.component(line.run.direction) for loads, line in pairs])
        stacked = stacked.reshape(len(in_line), len(path.cases))
        total = sum((loads.in_plan for loads in (*own.values(), *in_line)), transfers.in_plan)
        shared = model.distribute(own, transfers, stacked, total, [walls[each.id] for each in model.segments])
        for line, delivered in zip(diaphragm.lines, model.by_line(shared.shears) - stacked, strict=True):
            middle = line.run.point(line.run.length / 2)
            path.send(
                diaphragm.id, line.id, "shear", Horizontal.along(middle, z, line.run.direction, delivered)
            )
        for segment, shear in zip(model.segments, shared.shears, strict=True):
            line = self.line_of[segment.id]
            arriving = Horizontal.along(self._centres[segment.id], z, line.run.direction, shear)
            path.send(line.id, segment.id, "shear", arriving)
            self._shears[segment.id] = path.horizontal(segment.id).component(line.run.direction)
        if shared.unheld.any() or not diaphragm.lines:
            unheld = Horizontal(np.array([[0.0, 0.0, z]]), shared.unheld[:2].T[None], shared.unheld[2])
            lacking_support(path, diaphragm.id, "shear", unheld)
        return shared

    def _from_shear_wall(
        self, segment: Segment, number: int, overstrength: Floats, wall: WallResponse
    ) -> Floats:
        path, level, line = self.path, self.levels[number], self.line_of[segment.id]
        foot, shear = segment.chords[0], self.shear_in(segment)
        base = foot.base if foot.grounded else self.levels[number - 1].storey.top
        leaving = Horizontal.along(self._centres[segment.id], base, line.run.direction, shear)
        if foot.grounded and segment.columns:
            for column in segment.columns:
                at, share = line.run.point(line.run.station(column.at)), shear / len(segment.columns)
                at_base = Horizontal.along(at, base, line.run.direction, share)
                path.send(segment.id, column.id, "shear", at_base)
                path.send(column.id, footing_of(path, level, column), "shear", at_base)
        elif foot.grounded:
            through_anchors(path, segment.id, level, level.wall_by_id[segment.wall_id], "shear", leaving)
        elif below := self.line_below[segment.id]:
            path.send(segment.id, below.id, "shear", leaving)
        else:
            decks = self.levels[number - 1].diaphragms
            path.send(
                segment.id, decks[nearest([d.outline for d in decks], segment.run.line)].id, "shear", leaving
            )
        factors = np.minimum(np.maximum(wall.expected / np.maximum(np.abs(shear), 1e-9), 1.0), overstrength)
        moment = path.cases.with_capacity(shear * (level.storey.top - base), factors)
        taller = max(segment.height / (level.storey.top - base), 1.0)
        self._overturn(segment, line, moment * taller, wall.chord_factor)
        if taller > 1:
            # Under a sloping roof the wall is pushed at its own top. The roof's answering couple eases other
            # walls; it is kept for the equilibrium of the whole, and eases nothing.
            couple = _couple(line, [chord.at for chord in segment.chords], moment * (1 - taller))
            answer = Vertical.join(couple, len(moment))
            path.send(segment.id, foot.id, "overturning", answer.moved(foot.at))
        return np.asarray(factors)

    def _overturn(self, segment: Segment, line: Line, moment: Floats, chord_factor: float) -> None:
        """A couple on the chords. A Type II wall's excess over V·h/d comes back through its end piers."""
        forces = _couple(line, [chord.at for chord in segment.chords], moment * chord_factor)
        for chord, force in zip(segment.chords, forces, strict=True):
            self.path.send(segment.id, chord.id, "overturning", force)
        if segment.perforation:
            run = self.path[segment.wall_id].member.run
            piers = segment.perforation.piers[0], segment.perforation.piers[-1]
            middles = [run.point(sum(pier) / 2) for pier in piers]
            excess = Vertical.join(_couple(line, middles, moment * (1 - chord_factor)), len(moment))
            spread = excess.moved(excess.at, np.diff(piers) * run.direction)
            self.path.send(segment.id, segment.wall_id, "overturning", spread)


def _couple(line: Line, places: list[Point], moment: Floats) -> list[Vertical]:
    """Up at the first of two places and down at the second; it truly acts on the line."""
    distances = [line.run.station(place) for place in places]
    force = moment / (distances[1] - distances[0])
    return [
        Vertical.single(place, down, line.run.point(distance))
        for place, distance, down in zip(places, distances, (-force, force), strict=True)
    ]


def _line_under(line: Line, segment: Segment, below: Level) -> Line | None:
    stretch = line.run.part(*line.run.covers(segment.run))
    under = [each for each in below.lines if stretch.overlap(each.run, LINE_WIDTH)]
    return min(under, key=lambda each: round(abs(each.run.aside(stretch.start)), 6), default=None)
