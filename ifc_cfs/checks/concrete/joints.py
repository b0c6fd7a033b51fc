"""Where the slab meets a column or a wall."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ifc_cfs.checks.concrete.flat_slab import BAND
from ifc_cfs.checks.concrete.item import ConcreteItem, all_pass, bars_of, bundle_of, bundled, layer
from ifc_cfs.checks.frame import Spec, UnspecifiedError
from ifc_cfs.codes.protocol import Combination
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check
from ifc_cfs.common.errors import OutOfRangeError
from ifc_cfs.podium.response import SupportForces
from ifc_cfs.resistance.concrete import slab_joints as clauses
from ifc_cfs.resistance.concrete.basis import ACI, Bars, at_least, bar_layouts
from ifc_cfs.resistance.concrete.perimeter import Seat
from ifc_cfs.resistance.concrete.punching import (
    JointDemand,
    ShearSteel,
    punching_checks,
    punching_remedy,
    shear_steels,
)
from ifc_cfs.resistance.concrete.slab import Slab, drift_shear_combinations
from ifc_cfs.resistance.concrete.slab_joints import Bundle, bundles
from ifc_cfs.resistance.concrete.wall import collector_checks

_COLUMN_COVER = 0.05


class SlabJoint(ConcreteItem):
    @cached_property
    def forces(self) -> SupportForces:
        return self.podium.response.supports[self.node.member.support.id]

    @cached_property
    def drift(self) -> float:
        return self.podium.inelastic_drift(self.forces.support.at)

    def section(self, *own: Bars) -> Slab:
        layers = (*own, bars_of(self.frame.spec(self.layout.slab.id), "top"))
        return Slab(self.layout.thickness, self.materials, max(bars.diameter for bars in layers))

    def integrity(self, bars: Bundle, share: float) -> Check:
        """The dead load is all that the support takes from the slab, the light frame's included."""
        spans = (self.forces.joint.longest_span(0), self.forces.joint.longest_span(1))
        area = self.forces.joint.width(0) * self.forces.joint.width(1)
        dead = self.podium.factors(D=1)
        slab = max(float(tile.pressure @ self.podium.real(dead)) for tile in self.podium.loading.tiles)
        load = max(float(self.forces.axial_top @ dead) / area, slab)
        return clauses.integrity_steel(bars, load, spans, self.materials, share)

    def values(self, spec: Spec) -> dict[str, Any]:
        support, top = self.forces.support, self.layout.top
        return {
            "at_m": self.place(support.at),
            "size_m": list(support.size),
            "base_m": top - self.layout.thickness,
            "top_m": top,
            "height_m": self.layout.thickness,
            "material": "concrete",
            "position": self.forces.joint.position,
            "vertical_N": self.by_case(self.forces.axial_top),
        }


class ColumnJoint(SlabJoint):
    """The top bars lie over the column, and `bars` at the bottom through its core; both run each way."""

    fields = (
        "top_diameter",
        "top_spacing",
        "bars",
        "bar_diameter",
        "studs",
        "stud_lines",
        "stud_diameter",
        "stud_spacing",
    )
    documents = ("CSCR",)

    @cached_property
    def seat(self) -> Seat:
        return Seat(self.forces.support.size, self.forces.joint.edges, self.forces.joint.shadow)

    @cached_property
    def demand(self) -> JointDemand:
        listed = drift_shear_combinations().items()
        drifting = self.podium.rows(*(Combination(name, factors) for name, factors in listed))  # type: ignore[arg-type]
        shear, moments = self.rows.apply(self.forces.axial_top), self.rows.apply(self.forces.moment_top)
        return JointDemand(
            self.rows.names, shear, moments, self.drift, drifting.magnitude(self.forces.axial_top).value
        )

    def offered(self) -> Iterator[dict[str, Any]]:
        """The three kinds of steel hardly bear on one another, so each is chosen by itself."""
        mesh = bars_of(self.frame.spec(self.layout.slab.id), "top")
        tops = [mesh, *(each for each in bar_layouts((0.012, 0.016, 0.020)) if each.area > mesh.area)]
        top = next((each for each in tops if all_pass(self._over_column(each))), tops[-1])
        top = bars_of(Spec(layer("top", top) | self.fixed), "top")
        slab, core = self.section(top), bundles(min(self.seat.size) - 2 * _COLUMN_COVER) or [Bundle(2, 0.012)]
        through = next((each for each in core if all_pass(self._through_core(slab, each))), core[-1])
        steels = [None, *shear_steels(slab, self.seat)] if self.fixed.get("studs") != 0 else [None]
        steels = steels[1:] if self.fixed.get("studs") else steels
        steel = next(
            (s for s in steels if all_pass(punching_checks(slab, self.seat, self.demand, s))), steels[0]
        )
        studs: dict[str, Any] = {"studs": 0}
        if steel:
            studs = {"studs": steel.legs, "stud_lines": steel.lines}
            studs |= {"stud_diameter": steel.diameter, "stud_spacing": steel.spacing}
        yield {**layer("top", top), **bundled(through), **studs}

    def checks(self, spec: Spec) -> Iterator[Check]:
        top, steel = bars_of(spec, "top"), None
        if spec.get("studs"):
            spacing = spec["stud_spacing"]
            steel = ShearSteel(
                "studs", spec["stud_diameter"], spec["studs"], spacing, spacing, spec["stud_lines"]
            )
        yield from punching_checks(self.section(top), self.seat, self.demand, steel)
        yield from self._over_column(top)
        yield from self._through_core(self.section(top), bundle_of(spec))

    def remedy(self, spec: Spec) -> str:
        try:
            slab = self.section(bars_of(spec, "top"))
            failing = {check.name for check in self.all_checks(spec) if check.status == "fail"}
            if failing & {
                "Punching shear",
                "Punching beyond the reinforcement",
                "Drift without shear reinforcement",
            }:
                return punching_remedy(slab, self.seat, self.demand)
            return super().remedy(spec)
        except (OutOfRangeError, UnspecifiedError):
            return self.last_remedy(spec)

    def last_remedy(self, spec: Spec) -> str:
        return "No reinforcement passes: make the slab thicker or the column larger."

    def _over_column(self, top: Bars) -> Iterator[Check]:
        slab = self.section(top)
        for axis, letter in enumerate("xy"):
            moment, combination = self.rows.pick(np.abs(self.demand.moments[axis]))
            transfer = clauses.moment_transfer(slab, self.seat, axis, top)
            yield transfer.check(f"Moment transfer along {letter}", moment, "lrfd", combination)
        least = clauses.least_steel_over_column(slab, self.seat, float(self.demand.shear.max()))
        mesh = bars_of(self.frame.spec(self.layout.slab.id), "top")
        yield at_least("Top steel over the column", f"{ACI} 8.6.1.2", top.area, max(least, mesh.area), "m2")

    def _through_core(self, slab: Slab, bars: Bundle) -> Iterator[Check]:
        yield self.integrity(bars, max(clauses.integrity_share(slab, self.seat, axis) for axis in (0, 1)))
        yield at_least("Bars through the column's core", f"{ACI} 8.7.4.2", bars.count, 2, "")


class WallJoint(SlabJoint):
    """`bars` run in the slab along the wall and on to the slab's edges: its collector and integrity steel."""

    fields = ("bars", "bar_diameter")
    documents = ("CSCR", "NSR")

    def offered(self) -> Iterator[dict[str, Any]]:
        options = bundles(BAND)
        yield bundled(next((each for each in options if all_pass(self._in_line(each))), options[-1]))

    def checks(self, spec: Spec) -> Iterator[Check]:
        yield from self._in_line(bundle_of(spec))
        slab, (length, thickness) = self.section(), self.forces.support.size
        under_slab = length * float(self.forces.bearing.any(axis=1).mean())
        force, combination = self.rows.magnitude(self.forces.axial_top)
        face = clauses.wall_face_shear(slab, under_slab)
        yield face.check("Shear at the wall's face", force, "lrfd", combination)
        force, combination = self.rows.magnitude(self.forces.axial_at_ends(thickness + slab.depth / 2))
        # Of the section's three sides, those that meet the slab's edge are not there.
        sides = 3 - sum(edge < slab.depth / 2 for edge in self.forces.joint.edges[2:])
        sides -= min(self.forces.joint.edges[:2]) < slab.depth / 2
        end = clauses.wall_end_punching(slab, thickness)
        end = replace(end, nominal=end.nominal * sides / 3, formula=end.formula.replace("·3·", f"·{sides}·"))
        yield end.check("Punching at the wall's end", force, "lrfd", combination)
        yield from self._coupling(slab)

    def last_remedy(self, spec: Spec) -> str:
        return "No reinforcement passes: make the slab thicker, or add columns or walls under it."

    def _in_line(self, bars: Bundle) -> Iterator[Check]:
        """The wall's shear is gathered evenly along its line across the slab."""
        shear, combination = self.podium.in_plane.magnitude(self.forces.shear[0])
        beyond = [max(edge, 0.0) for edge in self.forces.joint.edges[:2]]
        force = shear * max(beyond) / (self.forces.support.size[0] + sum(beyond))
        area = BAND * self.layout.thickness
        yield from collector_checks(area, bars.area, force, self.materials, self.dissipation, combination)
        yield self.integrity(bars, 2 / 3)

    def _coupling(self, slab: Slab) -> list[Check]:
        supports, size = self.podium.storey.model.supports, self.forces.support.size
        checks = [
            clauses.coupling_drift(slab, span.length - size[side // 2] / 2, side < 2, self.drift)
            for side, span in enumerate(self.forces.joint.spans)
            if span and supports[span.to].is_wall
        ]
        return sorted(checks, key=lambda check: check.ratio or 0.0)[-1:]
