"""A placement in many programs as tables, files and a report."""
