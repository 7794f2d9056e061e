"""Tables, figures, lists, letters and reports."""
