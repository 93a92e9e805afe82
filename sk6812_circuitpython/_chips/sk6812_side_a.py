"""SK6812SIDE-A, which shines sideways."""

order = "GRB"
t0h_ns = (200, 400)
t0l_ns = (800, 20000)
t1h_ns = (650, 1000)
t1l_ns = (200, 20000)
period_ns = (1200, None)
reset_us = 200
idle_ma = 0.25
channel_ma = (12, 12, 12)
dies = ((0.691, 0.309, 345), (0.141, 0.765, 930), (0.128, 0.059, 240))
