"""SK6812MINI-E, the one under keyboard switches."""

order = "GRB"

# Each pulse's shortest and longest.
t0h_ns = (200, 400)
t0l_ns = (800, 20000)
t1h_ns = (580, 1000)
t1l_ns = (200, 20000)
period_ns = (1200, None)
reset_us = 80

idle_ma = 1
channel_ma = (12, 12, 12)

# CIE 1931 x and y, and the intensity.
dies = (
    (0.691, 0.309, 240),  # red
    (0.125, 0.76, 1045),  # green
    (0.138, 0.042, 180),  # blue
)
