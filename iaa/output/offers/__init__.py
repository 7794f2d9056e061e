"""Rounds of later offers as tables, files and JSON."""
