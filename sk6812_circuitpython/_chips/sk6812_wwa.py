"""SKC6812WWA: cool white, amber and warm white."""

order = "WAW"
t0h_ns = (200, 400)
t0l_ns = (800, 20000)
t1h_ns = (650, 1000)
t1l_ns = (200, 20000)
period_ns = (1200, None)
reset_us = 200
idle_ma = 0.25
channel_ma = (12, 12, 12)
dies = ((0.3135, 0.3181, 1537.5), (0.5689, 0.4235, 345), (0.4452, 0.4081, 1537.5))
