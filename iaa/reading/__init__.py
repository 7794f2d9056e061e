"""Bytes to a table. This layer knows files, and nothing of admissions."""
