"""The driver's per-pixel work, done a frame at a time. A board never imports this package."""
