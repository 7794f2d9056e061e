"""Tables and settings to applicants, a population, rules and programs."""
