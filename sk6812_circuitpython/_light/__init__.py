"""Turns stored colours into light: gamma, white, balance, a current limit, and kelvin."""
