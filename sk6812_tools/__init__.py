"""Desktop tools for the SK6812 driver: a model of the chips, and a strip to watch or test with."""

from ._chain import Chain, Violation
from ._virtual import VirtualStrip

__all__ = ("Chain", "Violation", "VirtualStrip")
