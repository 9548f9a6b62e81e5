// From raw codes to values and spectra.

/** The code that stands for no value in a record. */
const MISSING = -32768;

function codesOf(base64, signed) {
  const bytes = atob(base64);
  return new Float64Array(bytes.length / 2).map((_, i) => {
    const word = bytes.charCodeAt(2 * i) | bytes.charCodeAt(2 * i + 1) << 8;
    return signed ? word << 16 >> 16 : word;
  });
}

/** A waveform's samples in its channel's unit. */
export function valuesOf({ codes, signed, voltsPerCode, scale, offset }) {
  return codesOf(codes, signed).map(code => code * voltsPerCode * scale + offset);
}

/** The samples of a record's channel in its unit, with null for a missing one. */
export function recordedValues({ codes, scale, offset }) {
  return Array.from(codesOf(codes, true), code => code === MISSING ? null : code * scale + offset);
}

/**
 * The RMS of the cycle that ends at each sample, as an event's time is that of a cycle's end too. The period is in
 * samples and may have a fraction. The result is null until a whole cycle has values.
 */
export function cycleRms(values, period) {
  const whole = Math.floor(period);
  let sum = 0;
  let known = 0;
  return values.map((value, i) => {
    known = value === null ? 0 : known + 1;
    const oldest = known > whole ? values[i - whole] ** 2 : 0;
    sum = known ? sum + value ** 2 - oldest : 0;
    return known > whole ? Math.sqrt(Math.max(sum + (period - whole) * oldest, 0) / period) : null;
  });
}

/** Peak amplitudes from 0 to half the rate: mean removed, Hann window, zero-padded to a power of two. */
export function spectrumOf(values) {
  const count = values.length;
  const size = 2 ** Math.ceil(Math.log2(Math.max(count, 2)));
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const re = new Float64Array(size);
  const im = new Float64Array(size);
  values.forEach((value, i) => { re[i] = (value - mean) * (1 - Math.cos(2 * Math.PI * i / count)); });
  transform(re, im);
  // All bins but the first and the last have a mirror image that holds the other half.
  return new Float64Array(size / 2 + 1).map((_, k) => Math.hypot(re[k], im[k]) / count * (k % (size / 2) ? 2 : 1));
}

/** A radix-2 FFT in place. */
function transform(re, im) {
  const size = re.length;
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i < j) [re[i], re[j], im[i], im[j]] = [re[j], re[i], im[j], im[i]];
  }
  for (let half = 1; half < size; half *= 2) {
    const cos = new Float64Array(half).map((_, k) => Math.cos(Math.PI * k / half));
    const sin = new Float64Array(half).map((_, k) => -Math.sin(Math.PI * k / half));
    for (let start = 0; start < size; start += 2 * half) {
      for (let k = 0, a = start, b = start + half; k < half; k++, a++, b++) {
        const turnedRe = re[b] * cos[k] - im[b] * sin[k];
        const turnedIm = re[b] * sin[k] + im[b] * cos[k];
        re[b] = re[a] - turnedRe;
        im[b] = im[a] - turnedIm;
        re[a] += turnedRe;
        im[a] += turnedIm;
      }
    }
  }
}
