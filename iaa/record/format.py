"""The stored format: every key that a record holds. docs/record.md explains them.

Users keep records for years. Any change to these keys needs a new VERSION and a step in `migrations`.
An option that is not listed here is not stored, and a test fails until it is.
"""

NAME = "iaa policy record"
VERSION = 2

Keys = dict[str, tuple[str, ...]]  # by the name of the class that holds them

_QUESTION = ("score", "either", "attributes", "only", "rate", "seats", "minimum_score", "no_score", "lower_is_better")
_FAIRNESS = ("measure", "protect", "population", "max_decrease", "lam", "min_class_size", "count_not_stated")
_PEOPLE = ("id", "tie_breaks", "seed", "reading", "join")
_TEXT = ("encoding", "separator", "decimal", "day_first")
_APPLICATIONS = ("application_id", "application_rank", "application_program", "application_score", "choices")
_PROGRAMS = ("program", "program_name", "seats", "minimum_score", "weights", "either")
_READINGS = ("applications_reading", "programs_reading")

KEYS: Keys = {
    "Record": ("iaa_version", "settings", "files", "result", "rounds"),
    "StoredRound": ("sha256", "read_as", "added_seats", "withdrawn", "given_up", "new_offers", "admitted_sha256"),
    "File": ("sha256", "read_as"),
    "Result": ("rows", "applicants", "seats", "lam", "utility_decrease", "classes", "admitted_sha256"),
    "ClassSeats": ("values", "applicants", "seats"),
    "Settings": (*_QUESTION, *_FAIRNESS, *_PEOPLE),
    "ScorePart": ("column", "weight"),
    "Attribute": ("column", "groups", "others", "cuts", "quantiles", "band_names", "not_stated"),
    "Group": ("name", "values"),
    "Selection": ("column", "values"),
    "Population": ("attributes", "counts", "added_over"),
    "Count": ("values", "population"),
    "TieBreak": ("column", "lowest_first"),
    "Join": ("id", "reading"),
    "Reading": (*_TEXT, "sheet", "header_row", "keep_totals", "skip_rows", "keep_rows"),
    # A placement in many programs. docs/programs.md explains these.
    "PlacementRecord": ("iaa_version", "settings", "files", "result"),
    "PlacementSettings": ("method", "admit_all_tied", "overrides", "question", "columns", *_READINGS),
    "ProgramColumns": (*_APPLICATIONS, "choice_scores", *_PROGRAMS, "placed_in"),
    "Weight": ("column", "test"),
    "Override": ("program", "max_decrease"),
    "PlacementFile": ("role", "sha256", "read_as"),
    "PlacementResult": ("applicants", "placed", "placed_sha256", "programs"),
    "Program": ("program", "name", "seats", "placed", "max_decrease", "lam", "target", "classes"),
    "ClassTerms": ("values", "base", "points"),
}
