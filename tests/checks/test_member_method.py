"""The project's member method reaches every member."""

import re

import pytest

from samples.drawing import box
from tests.support import design

DIRECT = {"member_method": "direct-strength"}


def local_clauses(result):
    checks = (check for element in result.elements for check in element.checks)
    return {clause for check in checks for clause in re.findall(r"S100-16 .*?([EF]3\.\d)", check.clause)}


def assumed_method(result):
    (sentence,) = (each for each in result.assumptions if "framing.member_method" in each)
    return sentence


def stiffeners(result):
    checks = (check for element in result.elements for check in element.checks)
    return [check for check in checks if check.name == "Bearing stiffener in the floor"]


@pytest.mark.parametrize(
    ("framing", "clauses"), [({}, {"E3.1", "F3.1"}), (DIRECT, {"E3.2", "F3.2"})], ids=["default", "direct"]
)
def test_clauses_and_assumptions_say_which_method_was_used(framing, clauses):
    result = design(box(6, 3.5, storeys=2), framing=framing)
    assert result.status == "pass"
    assert local_clauses(result) == clauses
    assert ("Direct Strength" if framing else "effective widths") in assumed_method(result)
    assert {check.formula.count("Ae·Fn") for check in stiffeners(result)} == {1}


def test_borrowed_profiles_follow_the_method():
    site = {"code": "co", "seismic": {"aa": 0.15, "av": 0.20, "soil": "C", "group": "I"}}
    result = design(box(4, 3), **site, framing={**DIRECT, "catalogue": "panel-rey"})
    assert any("SFIA" in section.source for section in result.sections)
    assert local_clauses(result) == {"E3.2", "F3.2"}
