"""Writes ../resources/filtered.properties: what SciPy makes of the scans that FilterTest gives the engine.

The filter is built from SciPy's own window and spline, as one plain impulse response, and applied by upfirdn.
Run it with python3; it needs NumPy and SciPy.
"""

from pathlib import Path

import numpy as np
import scipy
from scipy import interpolate, signal

RATIOS = [2, 7, 15, 16, 17, 64, 1000, 10007]
FRAMES = 12
SPAN = 28
WINDOW = ("kaiser", 8.4)


def codes(ratio):
    """A tone in the passband, under noise that is hashed from the scan's number."""
    scan = np.arange((SPAN + FRAMES) * ratio, dtype=np.int64)
    noise = (scan * scan % 65521 * 40503 % 65521) // 4 - 8190
    return np.floor(12000 * np.sin(2 * np.pi * 0.137 * scan / ratio) + 0.5) + noise


def impulse_response(ratio):
    """Returns the weights of the scans from 14 frames before to 14 frames after, both included."""
    if ratio < 16:
        return np.pad(signal.firwin(SPAN * ratio - 1, 1 / ratio, window=WINDOW), 1)
    taps = np.convolve(signal.firwin(219, 1 / 8, window=WINDOW), np.array([-1, 8, -1]) / 6)
    spline = interpolate.BSpline(np.arange(-115, 116), np.pad(taps, 3), 3)
    return spline(np.linspace(-112, 112, SPAN * ratio + 1)) * 8 / ratio


lines = [f"# Made by make_fixtures.py with SciPy {scipy.__version__}. Filtered codes for each ratio."]
for ratio in RATIOS:
    frames = signal.upfirdn(impulse_response(ratio), codes(ratio), down=ratio)[SPAN : SPAN + FRAMES]
    lines.append(f"{ratio}=" + " ".join(f"{code:.4f}" for code in frames))
(Path(__file__).parent.parent / "resources" / "filtered.properties").write_text("\n".join(lines) + "\n")
