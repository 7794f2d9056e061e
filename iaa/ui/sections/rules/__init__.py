"""What every page that handles a rule shares."""
