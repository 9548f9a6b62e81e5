"""The pipeline benchmark's peer: FIFO words on standard input to statistics, the spectral peak and its distortion."""
import sys
import time

import numpy as np
import scipy
import scipy.fft

channels, rate_hz, flip_mask = int(sys.argv[1]), float(sys.argv[2]), np.uint16(sys.argv[3])
volts_per_code, seconds = float(sys.argv[4]), float(sys.argv[5])
words = np.frombuffer(sys.stdin.buffer.read(), "<u2")
samples = words.size // channels
window = (0.5 - 0.5 * np.cos(2 * np.pi * np.arange(samples) / samples)).astype(np.float32)
ones = np.ones(samples, np.float32)
rows = np.arange(channels)
harmonics = np.arange(2, 41)
signal = np.empty((channels, samples), np.float32)
squares = np.empty_like(signal)


def amplitude(magnitude, offset):
    """That of a tone which lies `offset` bins from the bin with this magnitude, under the Hann window."""
    return 4 * magnitude / samples * (1 - offset**2) / np.sinc(offset)


def summarise():
    codes = np.ascontiguousarray((words ^ flip_mask).view(np.int16).reshape(samples, channels).T)
    low, high = codes.min(axis=1), codes.max(axis=1)
    signal[:] = codes
    mean = signal @ ones / samples
    np.subtract(signal, mean[:, None], out=signal)
    np.multiply(signal, signal, out=squares)
    variance = squares @ ones / samples
    fourth_moment = (squares[:, None, :] @ squares[:, :, None]).ravel() / samples
    np.multiply(signal, window, out=signal)
    magnitudes = np.abs(scipy.fft.rfft(signal, axis=1, overwrite_x=True))

    bins = magnitudes[:, 1:-1].argmax(axis=1) + 1
    below, peak, above = (magnitudes[rows, bins + step] for step in (-1, 0, 1))
    offset = 2 * (above - below) / (below + 2 * peak + above)
    peak_amplitude = amplitude(peak, offset)
    places = (bins + offset)[:, None] * harmonics
    nearest = np.rint(places)
    wanted = places <= samples // 2 - 1
    overtones = amplitude(magnitudes[rows[:, None], (nearest * wanted).astype(int)], places - nearest) * wanted
    return {
        "min": low * volts_per_code,
        "max": high * volts_per_code,
        "mean": mean * volts_per_code,
        "rms": np.sqrt(variance + mean**2) * volts_per_code,
        "crest": np.maximum(high - mean, mean - low) / np.sqrt(variance),
        "kurtosis": fourth_moment / variance**2,
        "peak.hz": (bins + offset) * rate_hz / samples,
        "peak.amplitude": peak_amplitude * volts_per_code,
        "thd.percent": 100 * np.sqrt((overtones**2).sum(axis=1)) / peak_amplitude,
    }


def samples_per_second(duration):
    start, windows = time.perf_counter(), 0
    while time.perf_counter() - start < duration:
        summarise()
        windows += 1
    return windows * words.size / (time.perf_counter() - start)


samples_per_second(0.5)
print(f"samples.per.s={samples_per_second(seconds)}")
print(f"version={scipy.__version__}")
for name, values in summarise().items():
    for channel, value in enumerate(values):
        print(f"ch{channel}.{name}={value}")
