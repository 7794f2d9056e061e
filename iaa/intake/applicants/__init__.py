"""A table to applicants: their scores, classes, IDs and tie order. `read` is the way in."""
