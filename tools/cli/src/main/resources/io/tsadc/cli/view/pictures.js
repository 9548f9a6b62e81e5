// What the three charts show of a job.

import { brief, clock, metricUnit } from './format.js';
import { spectrumOf, valuesOf } from './signal.js';

/** A steady value must look steady, and not fill the chart with the noise of its last digits. */
const LEAST_TREND_SPAN = 0.005;

/** Works out the values and spectra of a window once, however often they are drawn. */
export function prepare({ version, source, channels }) {
  const window = channels[0]?.window;
  return {
    version, source, window,
    channels: channels.filter(channel => channel.window.samples === window.samples).map(channel => {
      const values = valuesOf(channel);
      return { name: channel.name, unit: channel.unit, delayUs: channel.delayUs, values, spectrum: spectrumOf(values) };
    }),
  };
}

const marked = source => source === 'simulator' ? ' simulated' : '';

export function waveformPicture(job, { window, source }, channels) {
  const inMs = window.samples / window.rateHz < 2;
  const step = (inMs ? 1000 : 1) / window.rateHz;
  const otherSource = source === job.source ? '' : ` · from the ${source}`;
  return {
    x: {
      name: window.triggerSample ? 'Time from trigger' : 'Time',
      unit: inMs ? 'ms' : 's',
      values: new Float64Array(window.samples).map((_, i) => (i - window.triggerSample) * step),
    },
    traces: channels.map(channel => ({ ...channel, shift: channel.delayUs / (inMs ? 1e3 : 1e6) })),
    caption: `${clock(window.startUs / 1000)} · window ${window.number}${otherSource}`,
    fileName: `${job.name}${marked(source)} waveform ${window.startUs}`,
  };
}

export function spectrumPicture(job, { window, source }, channels, log) {
  const bins = channels[0].spectrum.length;
  const stepHz = window.rateHz / 2 / (bins - 1);
  return {
    x: { name: 'Frequency', unit: 'Hz', values: new Float64Array(bins).map((_, k) => k * stepHz) },
    traces: channels.map(channel => ({ ...channel, unit: `${channel.unit} peak`.trim(), values: channel.spectrum })),
    log,
    caption: `Hann · ${brief(Number(stepHz.toPrecision(3)))} Hz a bin`,
    fileName: `${job.name}${marked(source)} spectrum ${window.startUs}`,
  };
}

export function trendPicture(job, { seconds, breaks, key, label, ofChannels }, channels) {
  return {
    x: { name: 'Local time', unit: '', isTime: true, values: seconds },
    traces: channels.map(channel => ({
      ...channel,
      unit: ofChannels ? metricUnit(key, channel.unit) : channel.unit,
      // A total grows by little beside its size.
      leastSpan: channel.unit === 'Wh' ? 0 : LEAST_TREND_SPAN,
    })),
    breaks,
    caption: seconds.length === 1 ? '1 summary' : `${seconds.length} summaries`,
    fileName: `${job.name}${marked(job.source)} ${label}`,
  };
}
