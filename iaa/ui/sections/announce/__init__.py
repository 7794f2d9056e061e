"""The Announce page."""
