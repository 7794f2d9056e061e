"""`python -m tests.benchmarks [PART]…` prints the table in docs/figures.md."""

import sys
import tempfile
from pathlib import Path

from tests.benchmarks import commands, dashboard, library, minimums, offers, placement, record, rules, workbooks

with tempfile.TemporaryDirectory() as scratch:
    parts = {
        "library": library.measure(),
        "minimums": minimums.measure(),
        "commands": commands.measure(Path(scratch)),
        "rules": rules.measure(),
        "record": record.measure(),
        "offers": offers.measure(Path(scratch)),
        "placement": placement.measure(Path(scratch)),
        "workbooks": workbooks.measure(),
        "dashboard": dashboard.measure(Path(scratch)),
    }
    print("| Work | iaa | Beside | Ratio |\n|---|---|---|---|")
    for name in sys.argv[1:] or parts:
        for row in parts[name]:
            print("|", " | ".join(row), "|", flush=True)
