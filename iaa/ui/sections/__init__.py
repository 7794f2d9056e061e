"""The parts that the pages arrange: one module for each page."""
