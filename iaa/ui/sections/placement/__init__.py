"""The parts of the Programs page."""
