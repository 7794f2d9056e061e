"""One list as tables, files, JSON and the proposal."""
