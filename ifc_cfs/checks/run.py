"""A whole run: from what a file holds to the result."""

from collections.abc import Callable, Iterator, Sequence

from ifc_cfs.building.model import Block, Building
from ifc_cfs.building.recognise import recognise
from ifc_cfs.building.shapes import Survey
from ifc_cfs.catalog.catalogue import load_catalogue
from ifc_cfs.checks import summary
from ifc_cfs.checks.assumptions import ASSUMPTIONS
from ifc_cfs.checks.choices import EngineerChoices
from ifc_cfs.checks.concrete.recognition import podium_marks
from ifc_cfs.checks.engineer import Engineer
from ifc_cfs.checks.settings import Settings
from ifc_cfs.checks.solve import Solved, solve
from ifc_cfs.common.findings import Ignored
from ifc_cfs.detailing.steel import with_steel
from ifc_cfs.project import Project
from ifc_cfs.resistance.members import properties
from ifc_cfs.results.model import Element, Result, Section, verdict
from ifc_cfs.structure.walls import letters

Progress = Callable[[str], None]


def run(survey: Survey, project: Project, model_name: str, designing: bool, progress: Progress) -> Result:
    # In two steps, so that the load path is freed before the steel is counted.
    return with_steel(_checked(survey, project, model_name, designing, progress))


def _checked(
    survey: Survey, project: Project, model_name: str, designing: bool, progress: Progress
) -> Result:
    engineer = Engineer(survey, project.overrides, model_name)
    progress("Recognising the building")
    building = recognise(survey, engineer.roles(), project.mappings)
    code = project.building_code()
    catalogue = load_catalogue(project.framing.catalogue or code.catalogue, project.framing.catalogue_files)
    settings = Settings(
        project,
        code,
        catalogue,
        EngineerChoices(engineer, project.lateral, storey_names(building), designing),
    )
    solved = []
    on_podiums = podium_marks(marked_blocks(building), project.podium)
    for mark, block in marked_blocks(building):
        progress(f"Following the loads of structure {mark}")
        solved.append((_solve_on_podium if mark in on_podiums else solve)(mark, block, settings))
    result = _result(building, solved, settings, model_name)
    for each in solved:
        # A graph and its views refer to each other, and would keep the forces in memory.
        each.frame.path.graph.clear()
    return result


def _solve_on_podium(mark: str, block: Block, settings: Settings) -> Solved:
    # Imported here, so that other buildings do not wait for the concrete's modules.
    from ifc_cfs.checks.concrete.solve import solve_on_podium

    return solve_on_podium(mark, block, settings)


def marked_blocks(building: Building) -> list[tuple[str, Block]]:
    return [(letters(number).upper(), block) for number, block in enumerate(building.blocks)]


def storey_names(building: Building) -> dict[str, str]:
    return {
        f"{mark}{number}": storey.name
        for mark, block in marked_blocks(building)
        for number, storey in enumerate(block.storeys, start=1)
    }


def _result(building: Building, solved: Sequence[Solved], settings: Settings, model_name: str) -> Result:
    statics = [summary.statics(each) for each in solved]
    structures = tuple(
        summary.structure_result(each, check) for each, (_, check) in zip(solved, statics, strict=True)
    )
    elements = tuple(element for each in solved for element in each.elements)
    found = [
        f
        for each, structure in zip(solved, structures, strict=True)
        for f in summary.findings(each, structure)
    ]
    findings = tuple(dict.fromkeys([*building.findings, *found, *settings.choices.engineer.findings()]))
    assumed = (sentence for each in solved for basis in summary.bases(each) for sentence in basis.assumptions)
    project = settings.project
    return Result(
        code=project.code,
        status=verdict(structures, elements, findings),
        mode="design" if settings.designing else "check",
        model=model_name,
        code_title=settings.code.title,
        method=project.method,
        units=settings.code.units,
        assumptions=tuple(dict.fromkeys([*project.assumptions(), *assumed, *ASSUMPTIONS])),
        loads_Pa={**dict(project.loads), "roof_snow": max(project.loads.roof_snow, settings.code.roof_snow)},
        structures=structures,
        storeys=tuple(storey for each in solved for storey in summary.storey_results(each)),
        elements=elements,
        load_path=tuple(link for each in solved for link in summary.links(each)),
        equilibrium=tuple(balance for balances, _ in statics for balance in balances),
        sections=tuple(_sections(elements, settings)),
        findings=findings,
        ignored=tuple(_ignored(building, solved, elements)),
    )


def _sections(elements: Sequence[Element], settings: Settings) -> Iterator[Section]:
    used = {e.spec[field]: e.id for e in elements for field in ("profile", "track", "web") if field in e.spec}
    for name, mark in sorted(used.items()):
        each = settings.profile(name, mark)
        sizes = each.depth, each.flange, each.lip, each.thickness, each.inside_radius
        yield Section(name, each.shape, *sizes, each.fy, properties(each).mass_per_length, each.source)


def _ignored(building: Building, solved: Sequence[Solved], elements: Sequence[Element]) -> Iterator[Ignored]:
    """Nothing vanishes: what the reading kept but no element uses is listed too."""
    used = {guid for element in elements for guid in element.ifc_guids}
    idle = "It is part of the foundation, but no wall or column of the frame stands directly on it."
    entries = [
        *building.ignored,
        *(entry for each in solved for entry in each.frame.structure.ignored),
        *(entry for each in solved if each.below for entry in each.below.ignored),
        *(Ignored(guid, idle) for block in building.blocks for each in block.supports for guid in each.guids),
    ]
    for entry in entries:
        if entry.ifc_guid not in used:
            used.add(entry.ifc_guid)
            yield entry
