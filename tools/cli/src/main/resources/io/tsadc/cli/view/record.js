// One record: what caused it, and its channels around the cause.

import { Chart } from './chart.js';
import { element, fill, span } from './dom.js';
import { brief, dateAndClock, reading, tone, traceColor } from './format.js';
import { cycleRms, recordedValues } from './signal.js';

const PLOT_HEIGHT = 130;
const LEAST_HEIGHT = 380;
const VOLTS = /^[kmµμ]?V$/;
const AMPERES = /^[kmµμ]?A$/;
const POWER_CAUSES = ['dip', 'swell', 'interruption'];
/** An RMS within this share of what it was before has recovered. Its axis spans at least twice as much. */
const STEADY = 0.05;
const CYCLES_BEFORE = 5;
const CYCLES_AFTER = 10;

/** Works out the values once, however often they are drawn. */
function prepare(record) {
  const period = record.rateHz / record.lineHz;
  const channels = record.channels.map(({ name, unit, delayUs, ...coding }, i) => {
    const values = recordedValues(coding);
    const hasRms = record.lineHz > 0 && period >= 2 && period < values.length && (VOLTS.test(unit) || AMPERES.test(unit));
    return { name, unit, delayUs, color: traceColor(i), values, rms: hasRms ? cycleRms(values, period) : null };
  });
  return { ...record, period, channels, samples: channels[0].values.length };
}

const sampleOf = (record, cause) => (cause.timeUs - record.startUs) * record.rateHz / 1e6;

/** The first sample from which every voltage is what it was before the cause, or else the cause's own. */
function recovery({ channels, period, samples }, at) {
  const voltages = channels.filter(({ unit, rms }) => rms && VOLTS.test(unit)).map(({ rms }) => rms);
  const before = Math.max(Math.ceil(period), Math.floor(at - 3 * period));
  const isSteady = i => voltages.every(rms => Math.abs(rms[i] - rms[before]) <= STEADY * rms[before]);
  for (let i = Math.max(Math.ceil(at + period / 2), before); i < samples; i++) {
    if (isSteady(i)) return i;
  }
  return at;
}

/** The first and the last sample that show a cause best. */
function around(record, cause) {
  const { period, samples } = record;
  const at = sampleOf(record, cause);
  if (record.lineHz > 0 && POWER_CAUSES.includes(cause.name)) {
    const end = recovery(record, at);
    const margin = Math.max(CYCLES_BEFORE * period, (end - at) / 4);
    return [at - margin, Math.max(end + margin, at + CYCLES_AFTER * period)];
  }
  // The job's window has the length that its user chose to look at. An alarm is marked at the start of its own.
  const window = Number(record.windowSamples) || samples;
  if (cause.name === 'alarm') return [at - window / 10, at + window * 1.1];
  return cause.name === 'request' ? [0, samples] : [at - window / 5, at + window * 0.8];
}

function channelButton({ name, unit, color, values, rms }, isShown, onclick) {
  const peak = values.reduce((most, value) => Math.abs(value) > Math.abs(most) ? value : most, 0);
  const button = element('button', { className: 'channel', ariaPressed: String(isShown), onclick },
    element('b', {}, name), span('', span('reading', reading(rms ? Math.abs(peak) : peak)), ` ${unit} `, element('small', {}, 'Peak')));
  button.style.setProperty('--trace', `var(${color})`);
  return button;
}

export class RecordPanel {
  #heading = element('div', { className: 'heading' });
  #causes = element('div', { className: 'causes', role: 'group', ariaLabel: 'Causes' });
  #channels = element('div', { className: 'channels', role: 'group', ariaLabel: 'Channels to show' });
  #hidden = new Set();
  #chart;
  #record;

  constructor(box) {
    const header = element('header', {}, element('h2', {}, 'Record'), element('output', {}), element('button', { className: 'csv' }, 'CSV'));
    const panel = element('section', { className: 'panel' }, header);
    box.append(this.#heading, this.#causes, this.#channels, panel);
    this.#chart = new Chart(panel);
  }

  /** Shows a record as the server gives it, zoomed to the cause that is nearest to the time, or else to the first. */
  show(record, timeUs = record.causes[0].timeUs) {
    this.#record = prepare(record);
    this.#hidden.clear();
    const { causes, source, complete, rateHz, samples } = this.#record;
    fill(this.#heading,
      element('h1', {}, `${causes[0].name} · ${dateAndClock(causes[0].timeUs / 1000)}`),
      ...source === 'simulator' ? [span('badge warn', 'simulated')] : [],
      ...complete ? [] : [span('badge bad', 'cut short')],
      span('faint setup', `${record.job} · ${brief(rateHz)} Hz · ${reading(samples / rateHz, 3)} s`));
    this.#causes.replaceChildren(...causes.map(cause =>
      element('button', { className: tone(cause.name), title: 'Zoom to this', onclick: () => this.#zoomTo(cause) },
        span('faint', `${reading(this.#x(sampleOf(record, cause)), 4)} ${this.#unit()}`),
        element('b', {}, cause.name), span('', cause.detail))));
    this.#draw();
    const distance = cause => Math.abs(cause.timeUs - timeUs);
    this.#zoomTo(causes.reduce((nearest, cause) => distance(cause) < distance(nearest) ? cause : nearest));
  }

  #unit() {
    return this.#record.samples / this.#record.rateHz < 10 ? 'ms' : 's';
  }

  #fromMicros(micros) {
    return micros / (this.#unit() === 'ms' ? 1e3 : 1e6);
  }

  /** A sample's place on the x axis, which counts from the trigger. */
  #x(sample) {
    const { startUs, rateHz, causes } = this.#record;
    return this.#fromMicros(Math.round(sample * 1e6 / rateHz) + (startUs - causes[0].timeUs));
  }

  #zoomTo(cause) {
    this.#chart.zoomTo(around(this.#record, cause).map(sample => this.#x(sample)));
  }

  #toggle(channel) {
    if (!this.#hidden.delete(channel)) this.#hidden.add(channel);
    this.#draw();
    this.#channels.children[this.#record.channels.indexOf(channel)].focus();
  }

  #draw() {
    const record = this.#record;
    this.#channels.replaceChildren(...record.channels.map(channel =>
      channelButton(channel, !this.#hidden.has(channel), () => this.#toggle(channel))));
    const traces = record.channels.filter(channel => !this.#hidden.has(channel)).flatMap(channel => {
      const trace = { ...channel, shift: this.#fromMicros(channel.delayUs) };
      const { name, unit, color, rms } = channel;
      return rms ? [{ name: `${name} RMS`, unit: `${unit} RMS`, color, values: rms, leastSpan: 2 * STEADY }, trace] : [trace];
    });
    if (!traces.length) {
      this.#chart.showText('All channels are hidden.');
      return;
    }
    this.#chart.show({
      x: { name: 'Time from trigger', unit: this.#unit(), values: new Float64Array(record.samples).map((_, i) => this.#x(i)) },
      traces,
      marks: record.causes.map(cause => ({ at: this.#x(sampleOf(record, cause)), label: cause.name })),
      height: Math.max(LEAST_HEIGHT, PLOT_HEIGHT * new Set(traces.map(trace => trace.unit)).size),
      caption: 'The whole record',
      fileName: `${record.job}${record.source === 'simulator' ? ' simulated' : ''} record ${record.causes[0].timeUs}`,
    });
  }
}
