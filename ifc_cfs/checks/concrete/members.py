"""The podium's columns, walls and beams."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from ifc_cfs.checks.concrete.item import ConcreteItem, bars_of, bundle_of, bundled, layer
from ifc_cfs.checks.frame import Spec
from ifc_cfs.common.cached import cached_property
from ifc_cfs.common.check import Check, Value, not_checked
from ifc_cfs.podium.response import SupportForces
from ifc_cfs.resistance.concrete.basis import ACI, MPA, NSR, PHI_SHEAR, Bars, at_least, bar_area, strength
from ifc_cfs.resistance.concrete.beam_column import MemberDemand, axial_flexure_checks
from ifc_cfs.resistance.concrete.column import Cage, Column, section_of
from ifc_cfs.resistance.concrete.confinement import cages, confined_throughout, detailing_checks
from ifc_cfs.resistance.concrete.shear import column_shear_checks, shear_strength, stirrup_checks
from ifc_cfs.resistance.concrete.slab import flexural_strength
from ifc_cfs.resistance.concrete.slab_joints import bundles
from ifc_cfs.resistance.concrete.wall import Wall, WallMesh, wall_checks, wall_meshes

_BEAM_COVER = 0.04
# ACI 318-19 Table 22.9.4.2: concrete cast against a surface that was not roughened.
_FRICTION = 0.6


class UprightItem(ConcreteItem):
    documents = ("NSR",)

    @cached_property
    def forces(self) -> SupportForces:
        return self.podium.response.supports[self.id]

    @cached_property
    def demand(self) -> MemberDemand:
        forces, rows = self.forces, self.rows
        effects = map(rows.apply, (forces.axial_base, forces.moment_top, forces.moment_base, forces.shear))
        axial, top, base, shear = effects
        return MemberDemand(rows.names, axial, top, base, shear, self.podium.sway_indices, rows.seismic)

    def values(self, spec: Spec) -> dict[str, Any]:
        shear = self.by_case(np.hypot(*self.forces.shear))
        return {**super().values(spec), "vertical_N": self.by_case(self.forces.axial_base), "shear_N": shear}


class ConcreteColumn(UprightItem):
    fields = (
        "bars_x",
        "bars_y",
        "bar_diameter",
        "hoop_diameter",
        "hoop_spacing",
        "mid_spacing",
        "confined_length",
    )

    @cached_property
    def column(self) -> Column:
        footprint = self.node.member.footprint
        beams = [each.beam.depth for each in self.layout.beams if footprint.dwithin(each.run.line, 0.05)]
        height = self.layout.height - max([self.layout.thickness, *beams])
        return Column(self.forces.support.size, height, self.materials, self.dissipation)

    @cached_property
    def throughout(self) -> bool:
        """Every column is taken to carry shear walls that end on the slab."""
        seismic = self.demand.seismic
        top, base = self.demand.top[:, seismic], self.demand.base[:, seismic]
        inflections = np.divide(base, base - top, out=np.zeros_like(base), where=base != top)
        return confined_throughout(
            self.column,
            under_wall=True,
            seismic_axial=float(self.demand.axial[seismic].max()),
            inflection=float(inflections.flat[np.abs(inflections - 0.5).argmax()]),
        )

    def offered(self) -> Iterator[dict[str, Any]]:
        for cage in cages(self.column, self.throughout) or [Cage((2, 2), 0.016, 0.01, 0.1, 0.1, 0.5)]:
            sizes = (cage.diameter, cage.hoop, cage.spacing, cage.mid_spacing, cage.confined)
            yield dict(zip(self.fields, (*cage.bars, *sizes), strict=True))

    def checks(self, spec: Spec) -> Iterator[Check]:
        cage = Cage((spec["bars_x"], spec["bars_y"]), *(spec[field] for field in self.fields[2:]))
        yield from axial_flexure_checks(
            section_of(self.column, cage), self.podium.storey.clear_height, self.demand
        )
        yield from column_shear_checks(self.column, cage, self.demand)
        yield from detailing_checks(self.column, cage, self.throughout)

    def last_remedy(self, spec: Spec) -> str:
        return "No reinforcement passes: make the column larger or its concrete stronger."


class ConcreteWall(UprightItem):
    """`bar_diameter` and `spacing` are those of the vertical bars, and `faces` counts the curtains."""

    fields = ("bar_diameter", "spacing", "horizontal_diameter", "horizontal_spacing", "faces")

    @cached_property
    def wall(self) -> Wall:
        return Wall(
            *self.forces.support.size, self.podium.storey.clear_height, self.materials, self.dissipation
        )

    def offered(self) -> Iterator[dict[str, Any]]:
        for mesh in wall_meshes(self.wall):
            vertical = {"bar_diameter": mesh.vertical.diameter, "spacing": mesh.vertical.spacing}
            yield {**vertical, **layer("horizontal", mesh.horizontal), "faces": mesh.curtains}

    def checks(self, spec: Spec) -> Iterator[Check]:
        mesh = WallMesh(
            Bars(spec["bar_diameter"], spec["spacing"]), bars_of(spec, "horizontal"), spec["faces"]
        )
        yield self._sliding(mesh)
        yield from wall_checks(self.wall, mesh, self.demand)

    def last_remedy(self, spec: Spec) -> str:
        return "No reinforcement passes: make the wall longer or thicker, or add walls in its direction."

    def _sliding(self, mesh: WallMesh) -> Check:
        """The vertical bars run on into the slab, and pass the diaphragm's shear by friction."""
        shear, combination = self.podium.in_plane.magnitude(self.forces.shear[0])
        length = self.wall.length * float(self.forces.bearing.any(axis=1).mean())
        steel, area = mesh.curtains * mesh.vertical.area * length, length * self.wall.thickness
        nominal = min(_FRICTION * steel * self.materials.fyt, min(0.2 * self.materials.fc, 5.5 * MPA) * area)
        inputs = (
            Value("μ", _FRICTION),
            Value("Avf", steel, "m2"),
            Value("Ac", area, "m2"),
            *self.materials.values,
        )
        formula = "min(μ·Avf·fy, 0.2·f'c·Ac, 5.5 MPa·Ac)"
        friction = strength(nominal, PHI_SHEAR, "N", f"{ACI} 22.9.4", formula, *inputs)
        return friction.check("Shear friction under the slab", shear, "lrfd", combination)


class ConcreteBeam(ConcreteItem):
    """`bars` lie along the top and again along the bottom. Stirrups have two legs."""

    fields = ("bars", "bar_diameter", "hoop_diameter", "hoop_spacing")

    def offered(self) -> Iterator[dict[str, Any]]:
        room = max(self.node.member.beam.width - 2 * _BEAM_COVER - 0.02, 0.1)
        for bars, spacing, hoop in product(bundles(room), (0.2, 0.15, 0.1), (0.010, 0.012)):
            yield {**bundled(bars), "hoop_diameter": hoop, "hoop_spacing": spacing}

    def checks(self, spec: Spec) -> Iterator[Check]:
        beam, forces, materials = self.node.member.beam, self.podium.response.beams[self.id], self.materials
        bars, legs, spacing = bundle_of(spec), 2 * bar_area(spec["hoop_diameter"]), spec["hoop_spacing"]
        depth = beam.depth - _BEAM_COVER - spec["hoop_diameter"] - bars.diameter / 2
        moment, combination = self.rows.magnitude(forces.moment)
        yield flexural_strength(bars.area, beam.width, depth, materials).check(
            "Bending", moment, "lrfd", combination
        )
        least = max(0.25 * materials.root, 1.4 * MPA) * beam.width * depth / materials.fy
        yield at_least("Least beam steel", f"{ACI} 9.6.1.2", bars.area, least, "m2")
        shear, combination = self.rows.magnitude(forces.shear)
        yield shear_strength(beam.width, depth, legs / spacing, materials).check(
            "Shear", shear, "lrfd", combination
        )
        yield from stirrup_checks(beam.width, depth, legs, spacing, materials, shear)
        why = "A concrete beam's torsion, its seismic detailing and its joints with columns are not checked."
        yield not_checked("Torsion and seismic detailing", f"{NSR} C.21", why)

    def last_remedy(self, spec: Spec) -> str:
        return "No reinforcement passes: make the beam deeper or wider."
