"""Bytes to a table, and a table with settings to applicants."""
