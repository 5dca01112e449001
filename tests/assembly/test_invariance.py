import pytest

from reshaping import assert_row_order_changes_nothing, assert_time_unit_changes_nothing
from support import example


@pytest.mark.parametrize("name", ["final-drive", "water-pump"])
def test_row_order_and_the_unit_of_time_change_nothing(name):
    assert_row_order_changes_nothing(example(name))
    times = "gamma_life life mean_life machine_gamma_life mtbf mean_time_to_first_failure"
    assert_time_unit_changes_nothing(example(name), times)
