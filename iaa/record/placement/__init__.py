"""The record of a placement in many programs, and verifying it."""
