"""The Offers page. Programs shares its form for a round."""
