import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck), max_examples=200
)
settings.register_profile("thorough", settings.get_profile("seeded"), derandomize=False, max_examples=5_000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


def pytest_collection_modifyitems(items):
    for item in items:
        if "real" in item.fixturenames or item.path.parent.name == "browser":
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def real():
    """The folder of real admissions data, which we may not redistribute."""
    if not os.environ.get("IAA_REAL_DATA"):
        pytest.skip("IAA_REAL_DATA does not name the folder of real data")
    return Path(os.environ["IAA_REAL_DATA"]).resolve()
