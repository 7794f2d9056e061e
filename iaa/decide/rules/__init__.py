"""Whom a rule admits. `choice.choose` works on arrays, and `rule_list.apply_rule` on a pool."""
