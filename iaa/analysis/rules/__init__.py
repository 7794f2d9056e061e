"""Today's rule beside the frontier."""
