"""SK6812MINI-E, the one under keyboard switches."""

order = "GRB"
t0h_ns = (200, 400)
t0l_ns = (800, 20000)
t1h_ns = (580, 1000)
t1l_ns = (200, 20000)
period_ns = (1200, None)
reset_us = 80
idle_ma = 1
channel_ma = (12, 12, 12)
dies = ((0.691, 0.309, 240), (0.125, 0.76, 1045), (0.138, 0.042, 180))
