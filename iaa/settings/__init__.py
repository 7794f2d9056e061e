"""Frozen objects that say everything which determines a decision."""
