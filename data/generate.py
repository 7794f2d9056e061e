"""Write the synthetic sample: `python data/generate.py`. Nobody in it is real."""

from pathlib import Path

import numpy as np
import pandas as pd

SEED, APPLICANTS = 2026, 8_000
TESTS = ["grades", "language", "maths"]
# Name, seats, weights of the tests in per cent, minimum score, and how much it is wanted.
PROGRAMS = [
    ("Medicine", 120, (30, 25, 45), 500, 1.6),
    ("Law", 200, (30, 50, 20), 480, 1.2),
    ("Engineering", 450, (25, 15, 60), 480, 1.1),
    ("Economics", 300, (25, 25, 50), 450, 0.7),
    ("Psychology", 150, (35, 40, 25), 450, 0.6),
    ("Architecture", 130, (30, 30, 40), 450, 0.2),
    ("Nursing", 400, (40, 30, 30), 400, 0.2),
    ("Teaching", 700, (40, 40, 20), 400, -0.2),
]


def applicants(rng: np.random.Generator, count: int = APPLICANTS) -> pd.DataFrame:
    income = rng.choice(3, count, p=[0.42, 0.36, 0.22])
    private = rng.random(count) < np.array([0.07, 0.2, 0.62])[income]
    remote = rng.random(count) < np.array([0.58, 0.45, 0.3])[income]
    low, public = income == 0, ~private
    # The last two terms make disadvantages compound: together they cost more than their sum.
    ability = rng.normal(560, 66, count) + 21 * income + 32 * private - 11 * remote
    ability -= 9 * (low & public) + 24 * (low & public & remote)
    tests = {name: (ability + rng.normal(0, 38, count)).clip(150, 850).round().astype(int) for name in TESTS}
    return pd.DataFrame(
        {
            "id": [f"S{number:05}" for number in range(1, count + 1)],
            "score": (0.3 * tests["grades"] + 0.33 * tests["language"] + 0.37 * tests["maths"]).round(2),
            "income": np.array(["low income", "middle income", "high income"])[income],
            "school": np.where(private, "private", "public"),
            "region": np.where(remote, "remote", "central"),
            "sex": rng.choice(["female", "male"], count),
            **tests,
        }
    )


def programs() -> pd.DataFrame:
    rows = [(101 + n, name, seats, *weights, least) for n, (name, seats, weights, least, _) in enumerate(PROGRAMS)]
    return pd.DataFrame(rows, columns=["program", "name", "seats", *TESTS, "minimum_score"])


def applications(rng: np.random.Generator, people: pd.DataFrame) -> pd.DataFrame:
    """Up to four choices each. Strong applicants lean toward the programs that everyone wants."""
    wanted = np.array([program[-1] for program in PROGRAMS])
    ambition = ((people["score"] - 520) / 90).to_numpy()
    liking = np.outer(ambition, wanted) + rng.gumbel(size=(len(people), len(wanted)))
    choices = np.argsort(-liking, axis=1)[:, :4] + 101
    choices[np.arange(4) >= rng.integers(2, 5, len(people))[:, None]] = 0
    return pd.DataFrame({"id": people["id"], **{f"choice {n + 1}": choices[:, n] for n in range(4)}})


def sample() -> dict[str, str]:
    rng = np.random.default_rng(SEED)
    people = applicants(rng)
    tables = {"applicants": people, "applications": applications(rng, people), "programs": programs()}
    return {f"synthetic-{name}.csv": t.to_csv(index=False, lineterminator="\n") for name, t in tables.items()}


if __name__ == "__main__":
    for file_name, text in sample().items():
        Path(__file__).with_name(file_name).write_bytes(text.encode())
