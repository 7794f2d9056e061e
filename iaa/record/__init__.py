"""The stored policy record: its format, its migrations, and verifying it."""
