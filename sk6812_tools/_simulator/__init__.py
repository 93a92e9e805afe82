"""Runs a board's script on the desktop, with virtual strips on its pins."""
