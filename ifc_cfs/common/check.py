"""The one record of a check. Outputs print it; no formula is written a second time for display."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

Status = Literal["pass", "fail", "not_checked"]
Unit = Literal["", "m", "m2", "m3", "m4", "N", "N/m", "Nm", "Pa", "kg", "s", "m/s", "deg"]

# A demand that equals its capacity must not fail on the last bit of a unit conversion.
FULL = 1 + 1e-9


@dataclass(frozen=True, slots=True)
class Value:
    """A named number in SI; `name` is the symbol that the formula uses."""

    name: str
    value: float
    unit: Unit = ""


@dataclass(frozen=True)
class Check:
    """Build one with `compare`, `require` or `not_checked`, which decide the status."""

    name: str
    clause: str
    status: Status
    combination: str = ""
    formula: str = ""
    inputs: tuple[Value, ...] = ()
    demand: float | None = None
    capacity: float | None = None
    unit: Unit = ""
    ratio: float | None = None
    note: str = ""


def compare(
    name: str,
    clause: str,
    demand: float,
    capacity: float,
    unit: Unit = "",
    *,
    combination: str = "",
    formula: str = "",
    inputs: Iterable[Value] = (),
    note: str = "",
) -> Check:
    """Passes when demand ≤ capacity. NaN and infinity never pass."""
    demand, capacity = float(demand), float(capacity)
    if not (math.isfinite(demand) and math.isfinite(capacity)):
        reason = note or "The calculation gives no finite answer."
        return Check(name, clause, "fail", combination, formula, unit=unit, note=reason)
    ratio = max(demand, 0.0) / capacity if capacity > 0 else None
    status: Status = "pass" if ratio is not None and ratio <= FULL else "fail"
    return Check(
        name, clause, status, combination, formula, tuple(inputs), demand, capacity, unit, ratio, note
    )


def require(name: str, clause: str, holds: bool, note: str, inputs: Iterable[Value] = ()) -> Check:
    """A condition of use. It has no ratio, so that a limit met exactly does not read as full utilisation."""
    return _statement(name, clause, "pass" if holds else "fail", note, tuple(inputs))


def not_checked(name: str, clause: str, why: str) -> Check:
    return _statement(name, clause, "not_checked", why, ())


# Hundreds of elements make the same one.
@lru_cache(maxsize=4096)
def _statement(name: str, clause: str, status: Status, note: str, inputs: tuple[Value, ...]) -> Check:
    return Check(name, clause, status, inputs=inputs, note=note)


def worst_status(statuses: Iterable[Status]) -> Status:
    """Nothing checked is not a pass."""
    seen = set(statuses)
    if "fail" in seen:
        return "fail"
    return "pass" if seen == {"pass"} else "not_checked"
