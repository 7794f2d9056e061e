"""Every sentence that a person reads about a result. All text is plain; whoever shows it escapes it."""
