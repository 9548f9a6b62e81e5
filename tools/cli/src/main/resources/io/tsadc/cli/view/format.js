// Numbers, units, times and colours as the page shows them.

const LABELS = {
  'ac.rms': 'AC RMS', rms: 'RMS', mean: 'Mean', min: 'Minimum', max: 'Maximum', p2p: 'Peak to peak',
  crest: 'Crest factor', kurtosis: 'Kurtosis', clipped: 'Clipped', 'peak.hz': 'Peak frequency',
  'peak.amplitude': 'Peak amplitude', 'thd.percent': 'THD', 'envelope.hz': 'Envelope frequency',
  'envelope.amplitude': 'Envelope amplitude',
};

const QUANTITIES = {
  rms: 'RMS', zone: 'Zone', rpm: 'Speed', outer: 'Outer race', inner: 'Inner race', ball: 'Ball', cage: 'Cage',
  value: 'Value', ma: 'Loop current', hz: 'Frequency', w: 'Real power', var: 'Reactive power', va: 'Apparent power',
  pf: 'Power factor', 'wh.import': 'Imported', 'wh.export': 'Exported', 'unbalance.percent': 'Unbalance',
  v: 'Voltage', a: 'Current', 'v.thd.percent': 'Voltage THD', 'a.thd.percent': 'Current THD',
  'v.min': 'Lowest voltage', 'v.max': 'Highest voltage', 'unmeasured.s': 'Not measured',
  'a.max': 'Highest current', 'hz.min': 'Lowest frequency', 'hz.max': 'Highest frequency',
  'outer.score': 'Outer race score', 'inner.score': 'Inner race score', 'ball.score': 'Ball score',
};

const TONES = new Map(Object.entries({
  running: 'good', clear: 'good', waiting: 'warn', gap: 'warn', skipped: 'warn', missing: 'warn', incomplete: 'warn',
  rejected: 'bad', failed: 'bad', alarm: 'bad', 'not healthy': 'bad', dip: 'bad', swell: 'bad', interruption: 'bad',
}));
const TRACE_COLORS = 8;

/** The class that colours a state, an event or a cause. */
export const tone = word => TONES.get(word) ?? '';

export const traceColor = number => `--trace${number % TRACE_COLORS}`;

/** Names a value of a measurement. One that another bundle has added keeps its own name. */
export const quantityLabel = name => Object.hasOwn(QUANTITIES, name) ? QUANTITIES[name] : name.replace(/^x(\d+)$/, '$1× speed');

export const metricLabel = metric => Object.hasOwn(LABELS, metric) ? LABELS[metric] : metric;

/** The metrics of all channels: the known ones in a fixed order, then the rest. */
export function metricsOf(channels) {
  const present = new Set(channels.flatMap(channel => Object.keys(channel.values)));
  return [...new Set([...Object.keys(LABELS), ...[...present].sort()])].filter(metric => present.has(metric));
}

export function metricUnit(metric, channelUnit) {
  if (metric.endsWith('.hz')) return 'Hz';
  if (metric.endsWith('.percent')) return '%';
  if (metric === 'clipped') return 'samples';
  return metric === 'crest' || metric === 'kurtosis' ? '' : channelUnit;
}

/** A reading, with its trailing zeros so that the digits stand still. */
export function reading(value, digits = 5) {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size === 0) return '0';
  // An energy total needs all its digits.
  if (size < 1e-4 || size >= 1e12) return value.toExponential(2);
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
}

/** A setting or a tick, as short as it can be. */
export function brief(value) {
  const rounded = Number(value.toPrecision(8));
  const size = Math.abs(rounded);
  if (size < 1e-14) return '0';
  return size < 1e-3 || size >= 1e7 ? rounded.toExponential() : String(rounded);
}

export const titled = (name, unit) => unit ? `${name} (${unit})` : name;

export const clock = ms => new Date(ms).toLocaleTimeString([], { hourCycle: 'h23' });

export const dateAndClock = ms => `${new Date(ms).toLocaleDateString([], { dateStyle: 'medium' })} ${clock(ms)}`;

/** A name at the start, such as a gateway's, keeps its spelling. */
export const sentence = text => `${text.replace(/^[a-z](?=[a-z]* )(?!sadc)/, first => first.toUpperCase())}.`;
