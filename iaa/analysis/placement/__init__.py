"""Questions about a placement in many programs."""
