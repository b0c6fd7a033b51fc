import pytest

from ifc_cfs.common.cached import cached_property


class Beam:
    def __init__(self, span):
        self.span, self.asked = span, 0

    @cached_property
    def moment(self):
        self.asked += 1
        return 80 / self.span


def test_each_object_works_out_its_own_value_once():
    short, long = Beam(2), Beam(4)
    assert (short.moment, short.moment, long.moment) == (40, 40, 20)
    assert short.asked == 1


def test_a_failure_is_not_kept():
    beam = Beam(0)
    with pytest.raises(ZeroDivisionError):
        _ = beam.moment
    beam.span = 8
    assert beam.moment == 10
