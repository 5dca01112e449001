import pytest

from reshaping import assert_row_order_changes_nothing, assert_time_unit_changes_nothing
from support import example

TIMES = "time running_in interval safe_time last_time remaining_life running_in_end"


@pytest.mark.parametrize("study", [example("pins"), example("pins", curve="power"), example("brake-linings")])
def test_row_order_changes_nothing(study):
    assert_row_order_changes_nothing(study)


@pytest.mark.parametrize("study", [example("pins"), example("layered-wear", rate_sd=0.2, limit=30, interval=2)])
def test_the_unit_of_time_changes_nothing(study):
    assert_time_unit_changes_nothing(study, TIMES, rates="rate rate_sd")
