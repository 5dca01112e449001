import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("support", "readback")


@pytest.fixture(autouse=True)
def in_scratch_folder_and_english(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    # Lines would otherwise wrap at the width of whatever terminal runs the tests.
    monkeypatch.setenv("COLUMNS", "110")
