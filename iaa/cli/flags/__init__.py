"""The sets of flags that commands share, and how they become settings."""
