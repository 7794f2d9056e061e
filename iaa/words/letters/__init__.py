"""Letters to applicants. Their texts, in each language, are in `wordings`."""
