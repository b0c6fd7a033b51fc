from dataclasses import FrozenInstanceError, field, replace

import pytest

from ifc_cfs.common.check import Value, compare
from ifc_cfs.common.frozen import frozen


@frozen
class Bolt:
    size: float
    grade: str = "A307"
    seen: list = field(default_factory=list, compare=False)


@frozen
class Rod(Bolt):
    pass


@frozen(eq=False)
class Placed:
    size: float


def test_records_with_the_same_fields_are_one_key():
    assert {Bolt(12): "found"}[Bolt(12, "A307", ["anything"])] == "found"


def test_a_different_field_or_class_is_a_different_record():
    assert replace(Bolt(12), grade="A325") == Bolt(12, "A325") != Bolt(12)
    assert Rod(12) != Bolt(12) != (12, "A307")


def test_without_eq_each_record_is_its_own():
    assert len({Placed(12), Placed(12)}) == 2


def test_the_text_of_a_record_shows_every_field():
    assert repr(Bolt(12)) == "Bolt(size=12, grade='A307', seen=[])"


def test_what_users_are_handed_cannot_be_changed():
    """Elements share their equal checks and inputs."""
    check = compare("Shear", "G2", 2.0, 1.0, inputs=[Value("V", 2.0)])
    with pytest.raises(FrozenInstanceError):
        check.status = "pass"
    with pytest.raises(FrozenInstanceError):
        check.inputs[0].value = 0.0
