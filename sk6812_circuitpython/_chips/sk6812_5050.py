"""The first SK6812, in a 5050 package."""

order = "GRB"
t0h_ns = (150, 450)
t0l_ns = (750, 1050)
t1h_ns = (450, 750)
t1l_ns = (450, 750)
period_ns = (650, 1850)
reset_us = 80
idle_ma = 1
channel_ma = (20, 20, 20)
dies = ((0.695, 0.305, 850), (0.125, 0.76, 2750), (0.134, 0.049, 1250))
