"""What the tests share. Expected values here come from the datasheets, never from the driver."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
