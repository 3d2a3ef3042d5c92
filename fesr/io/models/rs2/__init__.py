"""RS2's `.fez`."""
