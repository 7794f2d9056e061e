"""The Admitted page. Programs shares its letters and papers."""
