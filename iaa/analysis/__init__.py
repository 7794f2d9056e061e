"""Questions about a decision. The answers are numbers, and nothing is decided here."""
