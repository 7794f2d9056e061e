import shutil
import subprocess
import sys
import zipfile

from tests.browser import driver
from tests.support import ROOT


def test_the_wheel_serves_from_any_folder_and_ships_no_private_file(browser, tmp_path):
    project, site, elsewhere = (tmp_path / name for name in ("project", "site", "elsewhere"))
    shutil.copytree(ROOT, project, ignore=shutil.ignore_patterns(".venv", ".git", ".*_cache"))
    (project / "data/private.csv").write_text("id,score\n")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel"], cwd=project, check=True)
    with zipfile.ZipFile(next(project.glob("dist/*.whl"))) as wheel:
        assert not [name for name in wheel.namelist() if "private" in name]
        wheel.extractall(site)

    elsewhere.mkdir()
    script = f"import iaa.cli; assert iaa.cli.__file__.startswith({str(site)!r}); iaa.cli.main()"
    with driver.serve([sys.executable, "-c", script], elsewhere, PYTHONPATH=str(site)) as server:
        visitor = driver.Visitor(browser, server.url)
        visitor.sees("Acceptable decrease in mean score: 2 points")
        visitor.sees("1GB per file", visitor.sidebar)  # so the packaged configuration applies
        visitor.context.close()
        assert f"URL: {server.url}" in server.log.read_text()
        assert "Network URL" not in server.log.read_text()
