"""A rule short enough to announce, and whether it will hold. `draft.draft_rule` is the way in."""
