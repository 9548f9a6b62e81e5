"""The pipeline benchmark's peer: FIFO words on standard input to min, max, mean, RMS and the spectral peak."""
import sys
import time

import numpy as np

channels, rate_hz, flip_mask = int(sys.argv[1]), float(sys.argv[2]), np.uint16(sys.argv[3])
volts_per_code, seconds = float(sys.argv[4]), float(sys.argv[5])
words = np.frombuffer(sys.stdin.buffer.read(), "<u2")
samples = words.size // channels
window = 0.5 - 0.5 * np.cos(2 * np.pi * np.arange(samples) / samples)
rows = np.arange(channels)
signal = np.empty((channels, samples))


def summarise():
    codes = np.ascontiguousarray((words ^ flip_mask).view(np.int16).reshape(samples, channels).T)
    signal[:] = codes
    mean = signal.mean(axis=1)
    rms = np.sqrt(np.einsum("ij,ij->i", signal, signal) / samples)
    np.subtract(signal, mean[:, None], out=signal)
    np.multiply(signal, window, out=signal)
    magnitudes = np.abs(np.fft.rfft(signal, axis=1))
    bins = magnitudes[:, 1:-1].argmax(axis=1) + 1
    below, peak, above = (magnitudes[rows, bins + step] for step in (-1, 0, 1))
    offset = 2 * (above - below) / (below + 2 * peak + above)
    return {
        "min": codes.min(axis=1) * volts_per_code,
        "max": codes.max(axis=1) * volts_per_code,
        "mean": mean * volts_per_code,
        "rms": rms * volts_per_code,
        "peak.hz": (bins + offset) * rate_hz / samples,
        "peak.amplitude": 4 * peak / samples * (1 - offset**2) / np.sinc(offset) * volts_per_code,
    }


def samples_per_second(duration):
    start, windows = time.perf_counter(), 0
    while time.perf_counter() - start < duration:
        summarise()
        windows += 1
    return windows * words.size / (time.perf_counter() - start)


samples_per_second(0.5)
print(f"samples.per.s={samples_per_second(seconds)}")
print(f"version={np.__version__}")
for name, values in summarise().items():
    for channel, value in enumerate(values):
        print(f"ch{channel}.{name}={value}")
