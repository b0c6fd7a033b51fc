"""The countries by their `code`. Each is one package that exposes `COUNTRY`, imported on first use."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from ifc_cfs.codes.protocol import Code
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.table import Table, choose

_PACKAGES = {
    "cl": "chile",
    "co": "colombia",
    "mx": "mexico",
    "cr": "costa_rica",
    "us": "united_states",
}
CODES = tuple(_PACKAGES)


@frozen
class Country:
    """All that the project file needs of a country."""

    seismic: type[Table]
    wind: type[Table] | None  # None where wind can only be given as a pressure
    code: Callable[[Any, Any], Code]  # from its seismic table, and its wind table, a GivenPressure or None
    site_template: str  # the commented [seismic] and [wind] tables, with "" for each value to fill in
    live_template: str  # the commented floor_live and roof_live lines of [loads]
    diaphragm: str = "flexible"  # what a new project file proposes


def country(code: str) -> Country:
    """Raises InputError for an unknown code."""
    found: Country = import_module(f"ifc_cfs.codes.{_PACKAGES[choose(code, CODES)]}").COUNTRY
    return found
