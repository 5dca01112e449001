import pytest

from reshaping import assert_row_order_changes_nothing, assert_time_unit_changes_nothing
from support import example

TIMES = "gamma_life mean_life least_life life machine_gamma_life times time mtbf mission_time repair_time"


def studies():
    # A service life is in years whatever the unit of time, and the default times of the curve are round in any unit.
    hours = {"service_life": None, "usage": None, "gamma_life": 6600, "times": [2000, 6000, 12_000]}
    return [example("grader", **hours), example("winch", **hours)]


@pytest.mark.parametrize("study", studies())
def test_row_order_changes_nothing(study):
    # Kits are numbered in the order of the rows.
    assert_row_order_changes_nothing(study, ignored=["kits"], rel=1e-4)


def test_row_order_does_not_choose_between_equal_leaders_of_a_kit():
    rows = {"a": 0.9, "b": 0.7, "c": 0.8, "d": 0.85}
    units = [
        {"name": name, "effort": 30, "law": "exponential", "kit": "I", "probability": p} for name, p in rows.items()
    ]
    assert_row_order_changes_nothing(example("grader", units=units))


@pytest.mark.parametrize("study", studies())
def test_the_unit_of_time_changes_nothing(study):
    assert_time_unit_changes_nothing(study, TIMES, ignored=["allocation"], rel=1e-5)
