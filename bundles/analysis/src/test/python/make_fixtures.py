"""Writes ../resources/scipy.properties: windows of codes, and what NumPy and SciPy make of them, in codes.

Tones are measured by least-squares fits and the envelope by a filter and the Hilbert transform, so the expected
values owe nothing to the FFT interpolation under test.
"""
import base64
from pathlib import Path

import numpy as np
import scipy
from scipy import integrate, optimize, signal, stats

RATE_HZ = 32e6 / 3199
BANDS = {"low": (0, 700), "mid": (700, 2600), "high": (2600, 5000)}
ENVELOPE_BAND = (2000, 4000)
random = np.random.default_rng(1)


def amplitudes(x, frequencies):
    """The amplitudes of the sines that fit best beside an offset, and the squared error that is left."""
    phases = 2 * np.pi * np.outer(np.arange(x.size) / RATE_HZ, frequencies)
    basis = np.column_stack([np.cos(phases), np.sin(phases), np.ones(x.size)])
    fit = np.linalg.lstsq(basis, x, rcond=None)[0]
    return np.hypot(*fit[:-1].reshape(2, -1)), np.sum((basis @ fit - x) ** 2)


def strongest_tone(x, harmonics):
    """The frequency of the strongest tone, and the amplitudes of it and its harmonics."""
    frequencies, power = signal.periodogram(x, RATE_HZ, "hann", nfft=16 * x.size)
    guess, step = frequencies[power.argmax()], RATE_HZ / x.size
    orders = np.arange(1, min(harmonics, int((RATE_HZ / 2 - step) / guess)) + 1)
    shift = optimize.minimize_scalar(
        lambda hz: amplitudes(x, (guess + hz) * orders)[1], bounds=(-step / 8, step / 8), options={"xatol": 1e-9}
    ).x
    return guess + shift, amplitudes(x, (guess + shift) * orders)[0]


def statistics(x, lowest, highest):
    return {
        "min": x.min(), "max": x.max(), "mean": x.mean(), "rms": np.sqrt(np.mean(x**2)), "ac.rms": x.std(),
        "p2p": np.ptp(x), "clipped": np.count_nonzero((x == lowest) | (x == highest)),
        "crest": np.abs(x - x.mean()).max() / x.std(), "kurtosis": stats.kurtosis(x, fisher=False),
    }


def peak(x):
    hz, tones = strongest_tone(x, 40)
    return {"peak.hz": hz, "peak.amplitude": tones[0], "thd.percent": 100 * np.linalg.norm(tones[1:]) / tones[0]}


def bands(x):
    frequencies, density = signal.periodogram(x, RATE_HZ, "hann")
    return {
        f"band.{name}.rms": np.sqrt(density[(frequencies >= low) & (frequencies < high)].sum() * RATE_HZ / x.size)
        for name, (low, high) in BANDS.items()
    }


def envelope(x):
    band = signal.sosfiltfilt(signal.butter(12, ENVELOPE_BAND, "bandpass", fs=RATE_HZ, output="sos"), x)
    hz, tones = strongest_tone(np.abs(signal.hilbert(band))[100:-100], 5)
    return {"envelope.hz": hz, "envelope.amplitude": tones[0]}


def velocity(x):
    """Integrates in time, which owes nothing to a weighting of bins. The codes count as g, and the result is mm/s."""
    fine = signal.resample_poly(x - x.mean(), 16, 1, window=("kaiser", 12))
    speed = integrate.cumulative_trapezoid(fine, dx=1 / (16 * RATE_HZ), initial=0)[::16] * 9806.65
    frequencies, density = signal.periodogram(speed, RATE_HZ, "hann", detrend="linear")
    return {"velocity.rms": np.sqrt(density[(frequencies >= 10) & (frequencies <= 1000)].sum() * RATE_HZ / x.size)}


def sine(samples, hz, amplitude):
    return amplitude * np.sin(2 * np.pi * hz * np.arange(samples) / RATE_HZ + random.uniform(0, 2 * np.pi))


def distorted(samples, hz):
    return sum(sine(samples, order * hz, size) for order, size in ((1, 20000), (2, 400), (3, 1000), (7, 600)))


def bearing(samples):
    return sine(samples, 29.3, 15000) + (1 + sine(samples, 87.6, 0.4)) * sine(samples, 3050, 2000)


SIGNED, UNSIGNED = (-32768, 32767), (0, 65535)
CASES = {
    "power-of-two": (distorted(1024, 41.5 * RATE_HZ / 1024), SIGNED, [peak, bands]),
    "even": (distorted(1000, 423.7) + 3000, SIGNED, [peak, bands]),
    "odd": (distorted(675, 452.1) + 40000, UNSIGNED, [peak, bands]),
    "prime": (distorted(1031, 441.9), SIGNED, [peak, bands]),
    "five-cycles": (distorted(997, 53.3), SIGNED, [peak]),
    "small-on-large-offset": (65000 + sine(2048, 311.1, 1.5) + random.normal(0, 0.3, 2048), UNSIGNED, []),
    "clipped-12-bit": (sine(500, 97.3, 2500), (-2048, 2047), []),
    "impulsive": (2000 + 40 * random.standard_t(3, 999), (0, 4095), []),
    "bearing-even": (bearing(2048), SIGNED, [envelope]),
    "bearing-odd": (bearing(2501), SIGNED, [envelope]),
    "motor": (distorted(4500, 24.7) + sine(4500, 3100, 6000) + random.normal(0, 300, 4500), SIGNED, [velocity]),
}

lines = [f"# Made by make_fixtures.py with NumPy {np.__version__} and SciPy {scipy.__version__}."]
for case, (wave, (lowest, highest), measures) in CASES.items():
    codes = np.clip(np.rint(wave), lowest, highest)
    values = {"rate.hz": RATE_HZ, "lowest": lowest, "highest": highest} | statistics(codes, lowest, highest)
    for measure in measures:
        values |= measure(codes)
    lines += [f"{case}/{name}={value}" for name, value in values.items()]
    lines.append(f"{case}/codes={base64.b64encode(codes.astype(int).astype('<u2').tobytes()).decode()}")
(Path(__file__).parent.parent / "resources" / "scipy.properties").write_text("\n".join(lines) + "\n")
