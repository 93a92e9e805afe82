"""Reads arguments that are not in their plainest form, and says what is wrong with bad ones.

A board loads each module only for an argument that needs it.
"""
