"""Where the dashboard's scripts and the sample are: inside the package once installed, else beside it."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
DASHBOARD = _PACKAGE / "_dashboard" if (_PACKAGE / "_dashboard").is_dir() else _PACKAGE.parent


def sample(name: str) -> Path:
    return DASHBOARD / "data" / f"synthetic-{name}.csv"
