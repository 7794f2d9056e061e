"""The mathematics, on NumPy arrays. Nothing here knows about files, columns or pages."""
