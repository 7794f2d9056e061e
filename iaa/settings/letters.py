"""The languages in which letters are shipped."""

LANGUAGES = {"en": "English", "es": "Español", "pt": "Português"}
