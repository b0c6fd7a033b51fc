"""A nominal strength, with everything that a check prints about it."""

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
        factor = Value("φ", self.phi) if method == "lrfd" else Value("Ω", self.omega)
        available = "φ·Rn" if method == "lrfd" else "Rn/Ω"
        return compare(
            name,
            self.clause,
            demand,
            self.available(method),
            self.unit,
            combination=combination,
            formula=f"{available}, with Rn: {self.formula}",
            inputs=(*self.inputs, Value("Rn", self.nominal, self.unit), factor),
            note=self.note,
        )
