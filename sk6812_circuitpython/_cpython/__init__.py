"""All that a board never loads: work on whole frames, threads, and guards for Blinka and Linux."""
