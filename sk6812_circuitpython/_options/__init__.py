"""Reads and checks arguments. A board loads each module only for an argument that needs it."""
