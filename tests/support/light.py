"""The light of a frame, by colour-science, from the dies of the datasheets."""

import warnings

import numpy as np

from .sheets import COLOR_DIES, MEASURED_WHITE, WWA_DIES

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # About its optional dependencies.
    import colour

# In the order of the wire.
_GRB = [COLOR_DIES["rgb"][i] for i in (1, 0, 2)]
_DIES = {"rgb": _GRB, "rgbw": [*_GRB, MEASURED_WHITE], "wwa": WWA_DIES}
_XYZ = {variant: colour.xyY_to_XYZ(np.array(dies)) for variant, dies in _DIES.items()}


def mean_xyz(variant, frame):
    dies = _XYZ[variant]
    return np.frombuffer(frame, np.uint8).reshape(-1, len(dies)).mean(axis=0) / 255 @ dies


def color_error(xyz, other):
    """The distance in CIE 1976 u'v'."""
    first, second = (colour.xy_to_Luv_uv(colour.XYZ_to_xy(each)) for each in (xyz, other))
    return float(np.hypot(*(first - second)))
