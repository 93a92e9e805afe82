"""What outputs need on CPython: threads, and guards for Blinka and Linux. No board loads it."""
