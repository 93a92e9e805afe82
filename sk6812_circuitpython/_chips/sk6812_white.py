"""SK6812 in plain white."""

order = "WWW"
t0h_ns = (200, 350)
t0l_ns = (550, 15000)
t1h_ns = (550, 1200)
t1l_ns = (200, 15000)
period_ns = (910, None)
reset_us = 80
idle_ma = 0.3
channel_ma = (12, 12, 12)
dies = ((0.3804, 0.3767, 1220), (0.3804, 0.3767, 1220), (0.3804, 0.3767, 1220))
