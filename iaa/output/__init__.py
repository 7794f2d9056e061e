"""Sentences, tables, figures and files. All text here is plain; whoever shows it escapes it."""
