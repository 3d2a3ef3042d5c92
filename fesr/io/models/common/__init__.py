"""What the readers of all programs share."""
