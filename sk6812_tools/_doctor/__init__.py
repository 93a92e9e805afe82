"""Reads a Linux board's settings and says what stands between it and working LEDs."""
