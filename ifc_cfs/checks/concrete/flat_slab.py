"""The podium's slab: bending, shear, deflection, the posts on it, and its work as a diaphragm."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import shapely

from ifc_cfs.checks.concrete.item import ConcreteItem, all_pass, bars_of, bundle_of, bundled, layer
from ifc_cfs.checks.frame import Spec
from ifc_cfs.checks.item import Choice
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check
from ifc_cfs.loadpath.forces import Vertical
from ifc_cfs.loads.combinations import Extreme
from ifc_cfs.podium.joints import joint_of
from ifc_cfs.podium.model import Support
from ifc_cfs.resistance.concrete import slab as clauses
from ifc_cfs.resistance.concrete.basis import Bars, bar_layouts
from ifc_cfs.resistance.concrete.perimeter import Seat, critical_perimeter
from ifc_cfs.resistance.concrete.punching import punching_strength
from ifc_cfs.resistance.concrete.slab import Slab
from ifc_cfs.resistance.concrete.slab_joints import Bundle, bundles
from ifc_cfs.resistance.concrete.wall import collector_checks, diaphragm_shear
from ifc_cfs.structure.geometry import Run, crossing, point_of, total_length
from ifc_cfs.structure.model import Post

# The band of slab that holds the bars of a chord or collector.
BAND = 0.6
# The foot of a stud pack, or the plate of a hold-down's anchor.
_POST = (0.09, 0.09)
# A support that takes less of the storey's shear than this does not hold the diaphragm.
_HOLDS = 0.05
_LEVER_SHARE = 0.8


class FlatSlab(ConcreteItem):
    """One mesh on top and one below, each the same both ways; `bars` are the chord along every edge."""

    fields = ("top_diameter", "top_spacing", "bottom_diameter", "bottom_spacing", "bars", "bar_diameter")
    documents = ("CSCR", "NSR")

    def section(self, *layers: Bars) -> Slab:
        return Slab(self.layout.thickness, self.materials, max(bars.diameter for bars in layers))

    def offered(self) -> Iterator[dict[str, Any]]:
        chord = next((each for each in bundles(BAND) if all_pass(self._chord(each))), bundles(BAND)[-1])
        meshes = bar_layouts((0.010, 0.012, 0.016, 0.020))
        for top, bottom in sorted(
            product(meshes, meshes), key=lambda pair: round(pair[0].area + pair[1].area, 9)
        ):
            yield {**layer("top", top), **layer("bottom", bottom), **bundled(chord)}

    def choose(self) -> Choice:
        """Where nothing passes, the lightest meshes that leave the fewest failures."""
        if (choice := super().choose()).passes:
            return choice
        return Choice(min(self.candidates(), key=self._failures), False)

    def checks(self, spec: Spec) -> Iterator[Check]:
        bottom, top = bars_of(spec, "bottom"), bars_of(spec, "top")
        slab, names = self.section(top, bottom), ("Bending, bottom steel", "Bending, top steel")
        spare = 0.0
        for name, bars, (moment, combination) in zip(names, (bottom, top), self._moments, strict=True):
            bending, *limits = clauses.flexure_checks(slab, bars, moment, name, combination)
            spare += bars.area * max(1 - (bending.ratio or 0.0), 0.0)
            yield from (bending, *limits)
        shear, combination = self._shear
        lighter = min(top, bottom, key=lambda bars: bars.area)
        yield clauses.one_way_shear(slab, lighter).check("One-way shear", shear, "lrfd", combination)
        shares = map(clauses.effective_inertia_share, (slab, slab), (bottom, top), self._service_moments)
        yield from clauses.deflection_checks(*self._deflections, sum(shares) / 2)
        (shear, combination), _ = self._in_plane
        in_plane = diaphragm_shear(slab.thickness, spare / slab.thickness, self.materials)
        yield in_plane.check("Diaphragm shear in a metre of slab", shear, "lrfd", combination)
        yield from self._chord(bundle_of(spec))
        if slab not in self._punched:
            self._punched[slab] = self._under_posts(slab)
        yield from self._punched[slab]

    def values(self, spec: Spec) -> dict[str, Any]:
        bottom, top = self._moments
        return {**super().values(spec), "sagging_moment_Nm": bottom.value, "hogging_moment_Nm": top.value}

    def last_remedy(self, spec: Spec) -> str:
        return "No reinforcement passes: make the slab thicker, or add columns or walls under it."

    def _failures(self, spec: Spec) -> int:
        return sum(check.status == "fail" for check in self.all_checks(spec))

    @cached_property
    def _punched(self) -> dict[Slab, list[Check]]:
        return {}

    @cached_property
    def _moments(self) -> list[Extreme]:
        return [self.rows.pick(each) for each in self.podium.response.slab.design_moments(self.rows.factors)]

    @cached_property
    def _shear(self) -> Extreme:
        return self.rows.magnitude(self.podium.response.slab.one_way_shear())

    @cached_property
    def _service_moments(self) -> list[float]:
        service = self.podium.factors(D=1, L=1, Lr=1, S=1)[None]
        return [float(each.max()) for each in self.podium.response.slab.design_moments(service)]

    @cached_property
    def _deflections(self) -> tuple[float, float, float, float]:
        """Total, sustained and live at the worst dip, and the side of a square panel centred there."""
        field, occupancy = self.podium.response.slab, self.podium.storey.table.occupancy
        service = clauses.service_combinations(occupancy).values()
        total, sustained = (field.deflection @ self.podium.factors(**each) for each in service)
        live, points = (
            field.deflection @ self.podium.factors(L=1, Lr=1),
            np.asarray(shapely.points(field.points)),
        )
        own, beside = shapely.STRtree(points).query(points, "dwithin", 1.5 * field.step.max())
        dips = np.setdiff1d(own, own[total[beside] > total[own]])
        supports = shapely.union_all([each.footprint for each in self.layout.uprights])
        spans = np.maximum(math.sqrt(2) * shapely.distance(supports, points[dips]), 1.0)
        worst = int((total[dips] / spans).argmax())
        at = dips[worst]
        return float(total[at]), float(sustained[at]), float(np.abs(live).max()), float(spans[worst])

    @cached_property
    def _in_plane(self) -> tuple[Extreme, Extreme]:
        """Bounds on unit shear and chord force: all the shear, at the worst place, on the least depth."""
        supports, rows = list(self.podium.response.supports.values()), self.podium.in_plane
        shears, unit, chord = (
            rows.apply(np.array([each.support.axes.T @ each.shear for each in supports])),
            [],
            [],
        )
        for index in (0, 1):
            total, each = np.abs(shears[:, index].sum(axis=0)), np.abs(shears[:, index])
            places = np.array([forces.support.at[1 - index] for forces in supports])
            share = each[:, total.argmax()]
            held = places[share >= min(_HOLDS * total.max(), share.max())]
            low, high = self.layout.slab.outline.bounds[1 - index :: 2]
            arm = max(np.ptp(held) / 4, held.min() - low, high - held.max())
            depth = self._least_depth(index, np.linspace(low, high, 22)[1:-1].tolist())
            unit.append(np.maximum(total, each.max(axis=0)) / depth)
            chord.append(total * arm / (_LEVER_SHARE * depth))
        return rows.pick(np.array(unit)), rows.pick(np.array(chord))

    def _least_depth(self, index: int, cuts: list[float]) -> float:
        along, across = np.eye(2)[index], np.eye(2)[1 - index]
        runs = (Run(point_of(cut * across), point_of(cut * across + along)) for cut in cuts)
        return min(total_length(crossing(run, self.layout.slab.outline)) for run in runs)

    def _chord(self, bars: Bundle) -> Iterator[Check]:
        force, combination = self._in_plane[1]
        area = BAND * self.layout.thickness
        return collector_checks(area, bars.area, force, self.materials, self.dissipation, combination)

    @cached_property
    def _posts(self) -> list[tuple[Seat, Extreme]]:
        """Each post and hold-down that has slab alone under it, with its neighbours within a slab's depth."""
        path, outline = self.frame.path, self.layout.slab.outline
        arrivals = path.arrivals(self.id, "gravity", "overturning")
        posts = [loads for source, loads in arrivals if source and isinstance(path[source].member, Post)]
        loads = Vertical.join(posts, len(path.cases))
        down, found = self.podium.loading.amplified(loads.down), []
        carried = shapely.union_all([each.footprint for each in self.layout.uprights])
        for at in np.unique(loads.at.round(3), axis=0):
            if shapely.intersects_xy(outline, *at) and not shapely.intersects_xy(carried, *at):
                near = np.linalg.norm(loads.at - at, axis=1) <= self.layout.thickness
                joint = joint_of(self.podium.storey.model, Support(self.id, point_of(at), _POST))
                force = self.rows.magnitude(np.vstack([down[near].sum(axis=0), down[near]]))
                found.append((Seat(_POST, joint.edges, joint.shadow), force))
        return found

    def _under_posts(self, slab: Slab) -> list[Check]:
        checks = [
            punching_strength(slab, seat).check(
                "Punching under a post or hold-down",
                force / (critical_perimeter(seat, slab.depth).length * slab.depth),
                "lrfd",
                combination,
            )
            for seat, (force, combination) in self._posts
        ]
        return sorted(checks, key=lambda check: (check.status != "pass", round(check.ratio or 0.0, 6)))[-1:]
