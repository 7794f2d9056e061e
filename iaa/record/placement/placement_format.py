"""The keys that only a placement's record holds, and their migrations. docs/programs.md explains them."""

from typing import Any

from iaa.record import format as every_record

_APPLICATIONS = ("application_id", "application_rank", "application_program", "application_score", "choices")
_PROGRAMS = ("program", "program_name", "seats", "minimum_score", "weights", "either")
_READINGS = ("applications_reading", "programs_reading")

KEYS: every_record.Keys = every_record.KEYS | {
    "PlacementRecord": ("iaa_version", "settings", "files", "result", "rounds"),
    "PlacementSettings": ("method", "admit_all_tied", "overrides", "question", "columns", *_READINGS),
    "ProgramColumns": (*_APPLICATIONS, "choice_parts", "choice_scores", *_PROGRAMS, "placed_in"),
    "Weight": ("column", "test"),
    "Override": ("program", "max_decrease"),
    "PlacementFile": ("role", "sha256", "read_as"),
    "PlacementResult": ("applicants", "placed", "placed_sha256", "programs"),
    "PlacementRound": ("files", "withdrawn_if", "counts", "placed_sha256"),
    "RoundCounts": ("withdrawn", "given_up", "settled", "newly_placed", "moved_up", "placed"),
    "Program": ("program", "name", "seats", "placed", "max_decrease", "lam", "target", "classes"),
    "ClassTerms": ("values", "base", "points"),
}


def from_2(record: dict[str, Any]) -> None:
    record["rounds"] = []
    settings = record["settings"]
    settings["columns"]["choice_parts"] = []
    for reading in (settings["applications_reading"], settings["programs_reading"]):
        reading["skip_hidden"] = False
