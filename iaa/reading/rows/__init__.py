"""Which rows of a grid are its header, and which are no part of its table."""
