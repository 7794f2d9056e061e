"""Whom a rule admits. `apply.apply_rule` is the way in."""
