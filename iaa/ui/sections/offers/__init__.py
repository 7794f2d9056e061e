"""The Offers page."""
