import pytest

from reshaping import assert_row_order_changes_nothing, assert_time_unit_changes_nothing
from support import example


@pytest.mark.parametrize("study", [example("complex", step=1000), example("crushing-plant", times=[9000, 20_000])])
def test_row_order_and_the_unit_of_time_change_nothing(study):
    assert_row_order_changes_nothing(study)
    assert_time_unit_changes_nothing(study, "step life times time gamma_life", rates="output_value")
