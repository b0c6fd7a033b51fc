import json
import math

import numpy as np

from ifc_cfs.common.check import Check, Value
from ifc_cfs.results.json_format import to_json
from ifc_cfs.results.model import Link


def test_a_zero_loses_its_sign_but_text_and_other_numbers_keep_theirs():
    text = to_json({"items": [{"name": 'a "[-0.0,', "at": [-0.0, -0.05, -1e-9, np.float64(-0.0)]}]})
    (item,) = json.loads(text)["items"]
    assert item == {"name": 'a "[-0.0,', "at": [0.0, -0.05, -1e-9, 0.0]}
    assert [math.copysign(1, each) for each in item["at"]] == [1, -1, -1, 1]


def test_what_json_lacks_becomes_null_and_numpy_numbers_plain():
    given = {"values": (math.nan, -math.inf, np.float64("nan"), np.int64(3), np.bool_(True))}
    assert json.loads(to_json(given)) == {"values": [None, None, None, 3, True]}


def test_a_file_name_that_is_not_unicode_is_still_written():
    assert json.loads(to_json({"model": "ba\udcf1o.ifc"})) == {"model": "ba?o.ifc"}


def test_records_are_written_as_they_are_whatever_their_fields_declare():
    check = Check("a", "1", "pass", inputs=[Value("n", 2), Value("x", np.float64("inf"))], ratio=-0.0)
    lines = to_json({"checks": [check], "links": [Link("A", "B", "bears", 3)]}).decode().splitlines()
    assert '"inputs":[{"name":"n","value":2,"unit":""},{"name":"x","value":null,"unit":""}]' in lines[2]
    assert '"ratio":0.0' in lines[2]
    assert lines[5] == '  {"from":"A","to":"B","kind":"bears","force_N":3}'
