"""Joins the driver's requirements with those of the `sk6812` command."""

from pathlib import Path

from setuptools import setup

# Board tools read requirements.txt, so it must not name desktop libraries.
DRIVER = (Path(__file__).parent / "requirements.txt").read_text(encoding="utf-8").split()
COMMAND = ["rich>=13", "pyvcd>=0.4", "tomli; python_version < '3.11'"]

setup(install_requires=DRIVER + COMMAND)
