"""SK6812RGBW: red, green, blue and white."""

order = "GRBW"
t0h_ns = (250, 400)
t0l_ns = (800, 1050)
t1h_ns = (650, 750)
t1l_ns = (450, 750)
period_ns = (1200, 1850)
reset_us = 200
idle_ma = 1
channel_ma = (12, 12, 12, 18)
dies = (
    (0.6866, 0.3136, 142.4),
    (0.1365, 0.7544, 546.9),
    (0.1293, 0.069, 131.5),
    (0.3135, 0.3236, 1496.4),
)
