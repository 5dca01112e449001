import gammalife
from reshaping import assert_row_order_changes_nothing, assert_time_unit_changes_nothing
from support import example


def test_row_order_and_the_unit_of_time_change_nothing():
    assert_row_order_changes_nothing(example("bulldozer-plan"))
    # The spares count 8,760 hours to a year.
    times = "cycle period life duration running_repair_limit time unplanned_downtime shift_labour"
    assert_time_unit_changes_nothing(example("bulldozer-plan", spares=None), times)


def test_services_of_one_period_are_all_done_in_any_row_order():
    rows = [("grease", 500, 1), ("inspect", 500, 3), ("adjust", 2000, 8)]
    study = example(
        "bulldozer-plan", services=[dict(zip(("name", "period", "duration"), row, strict=True)) for row in rows]
    )
    counts = {row["name"]: row["count"] for row in gammalife.run(study).results["services"]}
    assert counts == {"grease": 9, "inspect": 9, "adjust": 2}
    assert_row_order_changes_nothing(study)
