import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck), max_examples=200
)
settings.register_profile("thorough", settings.get_profile("seeded"), derandomize=False, max_examples=5_000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


def pytest_collection_modifyitems(items):
    for item in items:
        draws_pages = item.path.parent.name in ("browser", "ui")
        if draws_pages or "real" in item.fixturenames or is_hypothesis_test(getattr(item, "obj", None)):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def real():
    """The folder of real admissions data, which we may not redistribute."""
    if not os.environ.get("IAA_REAL_DATA"):
        pytest.skip("IAA_REAL_DATA does not name the folder of real data")
    return Path(os.environ["IAA_REAL_DATA"]).resolve()
