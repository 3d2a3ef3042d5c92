"""Slide2's `.sli`, `.slim` and `.slmd`."""
