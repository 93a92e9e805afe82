"""Puts the driver on a CircuitPython board."""
