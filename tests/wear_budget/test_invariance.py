import pytest

from reshaping import assert_row_order_changes_nothing
from support import example


@pytest.mark.parametrize("name", ["slide-play", "clutch-force"])
def test_row_order_changes_nothing(name):
    assert_row_order_changes_nothing(example(name))
