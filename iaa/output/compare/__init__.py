"""Rules, and lists side by side, as tables, files and JSON."""
