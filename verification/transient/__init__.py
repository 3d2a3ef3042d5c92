"""Checks of flow in time, which write docs/verification/transient.md."""
