"""One scale of pore pressure for all the frames of a transient case."""

import numpy as np

from fesr.results.flow import PressureFrames
from fesr.typedefs import Floats

_STEPS = 5  # on either side of 0


def pressure_levels(frames: PressureFrames) -> Floats:
    """Round values that close in on 0, since a few kilopascals decide a shallow slide."""
    most = np.percentile(np.abs(frames.pore_pressure), 99) or 1.0
    decades = np.floor(np.log10(most)) + np.arange(-2, 1)
    rounded = np.outer(10.0**decades, [1, 2, 5]).ravel()
    positive = rounded[rounded <= most][-_STEPS:]
    return np.concatenate([-positive[::-1], [0.0], positive])
