"""Unsaturated flow in time, by Richards' equation, as derived in docs/theory/transient.md."""
