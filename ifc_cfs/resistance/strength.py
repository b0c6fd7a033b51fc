"""A nominal strength, with everything that a check prints about it."""

from functools import cached_property

from ifc_cfs.common.check import Check, Unit, Value, compare
from ifc_cfs.common.frozen import frozen
from ifc_cfs.common.terms import Method


@frozen
class Strength:
    """`formula` gives the nominal strength in the symbols of `inputs`."""

    nominal: float
    phi: float
    omega: float
    unit: Unit
    clause: str
    formula: str
    inputs: tuple[Value, ...] = ()
    note: str = ""

    def available(self, method: Method) -> float:
        return self.phi * self.nominal if method == "lrfd" else self.nominal / self.omega

    def check(self, name: str, demand: float, method: Method, combination: str) -> Check:
        formula, inputs = self._by_lrfd if method == "lrfd" else self._by_asd
        return compare(
            name,
            self.clause,
            demand,
            self.available(method),
            self.unit,
            combination=combination,
            formula=formula,
            inputs=inputs,
            note=self.note,
        )

    @cached_property
    def _by_lrfd(self) -> tuple[str, tuple[Value, ...]]:
        return self._spelt_out("φ·Rn", Value("φ", self.phi))

    @cached_property
    def _by_asd(self) -> tuple[str, tuple[Value, ...]]:
        return self._spelt_out("Rn/Ω", Value("Ω", self.omega))

    def _spelt_out(self, available: str, factor: Value) -> tuple[str, tuple[Value, ...]]:
        inputs = (*self.inputs, Value("Rn", self.nominal, self.unit), factor)
        return f"{available}, with Rn: {self.formula}", inputs
