"""Chile's national placement of 2006, by seats, each command in a fresh process."""

from tests.benchmarks.commands import chile, cost
from tests.markets import ROLES, flags_for
from tests.support import BY_THREE


def measure(folder):
    files = list(map(chile, ROLES))
    record = folder / "placement.json"
    flags = [
        *BY_THREE,
        "--max-decrease",
        1,
        "--method",
        "seats",
        "--placements",
        folder / "out.csv",
        "--record",
        record,
    ]
    yield "`iaa programs --method seats`, Chile 2006", *cost("programs", *flags_for(*files), *flags)
    yield "`iaa verify` of that placement", *cost("verify", record, *files, rounds=1)
