"""The models of other programs, read as cases. See docs/reference/models.md."""
