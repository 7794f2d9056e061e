"""The stored format: every key that a record holds. docs/record.md and docs/programs.md explain them.

Users keep records for years. Any change to these keys needs a new VERSION and a step in `migrations`.
An option that is not listed here is not stored, and a test fails until it is.
"""

NAME = "iaa policy record"
VERSION = 3

_QUESTION = ("score", "either", "attributes", "only", "rate", "seats", "minimum_score", "no_score", "lower_is_better")
_FAIRNESS = ("measure", "protect", "population", "max_decrease", "lam", "min_class_size", "count_not_stated")
_ROW_OF_SEATS = ("rounds_up", "seats_column", "unfilled_to", "leaves_empty")
_PEOPLE = ("id", "repeats", "tie_breaks", "seed", "reading", "join")
_AFTER_A_ROUND = ("withdrawn", "given_up", "new_offers", "admitted_sha256")
_TEXT = ("encoding", "separator", "decimal", "day_first")
_APPLICATIONS = ("application_id", "application_rank", "application_program", "application_score", "choices")
_PROGRAMS = ("program", "program_name", "seats", "minimum_score", "weights", "either")
_READINGS = ("applications_reading", "programs_reading")

# By the name of the class that holds them.
KEYS = {
    "Record": ("iaa_version", "settings", "files", "result", "rounds"),
    "StoredRound": ("sha256", "read_as", "withdrawn_if", "added_seats", *_AFTER_A_ROUND),
    "File": ("sha256", "read_as"),
    "Result": ("rows", "applicants", "seats", "lam", "utility_decrease", "classes", "admitted_sha256"),
    "ClassSeats": ("values", "applicants", "seats"),
    "Settings": (*_QUESTION, *_FAIRNESS, "at_least", "rule", "compared_rule", *_PEOPLE),
    "ScorePart": ("column", "weight"),
    "Attribute": ("column", "groups", "others", "cuts", "quantiles", "band_names", "not_stated"),
    "Group": ("name", "values"),
    "Selection": ("column", "values"),
    "Population": ("attributes", "counts", "added_over"),
    "Count": ("values", "population"),
    "TieBreak": ("column", "lowest_first"),
    "Join": ("id", "reading"),
    "Reading": (*_TEXT, "sheet", "header_row", "keep_totals", "skip_rows", "keep_rows", "skip_hidden"),
    "Minimum": ("column", "values", "amount", "is_percent"),
    "Rule": ("rows",),
    "RuleRow": ("number", "label", "conditions", "kind", "amount", "is_percent", *_ROW_OF_SEATS, "programs"),
    "Condition": ("column", "values"),
    # Only in a placement's record.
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
