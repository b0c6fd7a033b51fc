"""Everything that acts on a structure, placed where it acts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ifc_cfs.codes.protocol import Code, Wind
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import Axis, DiaphragmModel
from ifc_cfs.loads.cases import Cases
from ifc_cfs.loads.gravity import DeckLoads, Spread, Tile, gravity_pressure, open_to_sky, seismic_weights
from ifc_cfs.loads.wind import RoofWind, storey_pushes, wind_building
from ifc_cfs.structure.geometry import polygons_of
from ifc_cfs.structure.model import Level, Structure


@frozen(eq=False)
class LevelLoading:
    """`pushes` are the wind's forces along itself, by its axis and sense."""

    tiles: tuple[Tile, ...]
    weights: tuple[Spread, ...]
    pushes: Mapping[tuple[Axis, int], tuple[Spread, ...]]

    @property
    def weight(self) -> float:
        return sum(spread.amount for spread in self.weights)

    def wind_force(self, axis: Axis) -> float:
        """In the worse sense."""
        return max(sum(push.amount for push in self.pushes.get((axis, sense), ())) for sense in (1, -1))


@frozen(eq=False)
class Loading:
    cases: Cases
    wall_dead: float
    wind: Wind | None
    levels: Mapping[str, LevelLoading]


def load(
    structure: Structure, code: Code, deck_loads: DeckLoads, wall_dead: float, diaphragm: DiaphragmModel
) -> Loading:
    wind = code.wind(wind_building(structure))
    cases = Cases.of(diaphragm, wind is not None)
    weights = seismic_weights(structure.levels, deck_loads, wall_dead, code)
    pushes = storey_pushes(structure, wind) if wind else [{} for _ in structure.levels]
    roofs = RoofWind(structure, wind) if wind else None
    levels = {
        level.id: LevelLoading(
            _tiles(level, structure.levels[number + 1 :], deck_loads, roofs, cases),
            tuple(weights[number]),
            pushes[number],
        )
        for number, level in enumerate(structure.levels)
    }
    return Loading(cases, wall_dead, wind, levels)


def _tiles(
    level: Level, above: Sequence[Level], deck_loads: DeckLoads, roofs: RoofWind | None, cases: Cases
) -> tuple[Tile, ...]:
    tiles: list[Tile] = []
    for deck in level.storey.decks:
        load, sky = deck_loads(deck, level), open_to_sky(deck, above)
        indoors, outdoors = (gravity_pressure(deck, load, cases, exposed=each) for each in (False, True))
        if sky.is_empty:
            tiles.append(Tile(deck.outline, indoors))
            continue
        if deck.kind == "floor":
            tiles += [Tile(part, indoors) for part in polygons_of(deck.outline.difference(sky))]
        for part in polygons_of(sky):
            if roofs:
                tiles += roofs.tiles(replace(deck, outline=part), level, outdoors, cases)
            else:
                tiles.append(Tile(part, outdoors))
    return tuple(tiles)
