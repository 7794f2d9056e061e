"""Plotly figures. Each function only returns one, and none holds a row of the data."""
