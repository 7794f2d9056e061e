import pytest

from tests.record import office


@pytest.fixture
def in_an_office(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    office.write_files()
