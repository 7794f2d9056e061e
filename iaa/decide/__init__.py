"""Who gets in: one list, later offers, a rule's list, or a placement in many programs."""
