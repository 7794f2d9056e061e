"""The parts that the pages arrange: a module or a folder for each page."""
