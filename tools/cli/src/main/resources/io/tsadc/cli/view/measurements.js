// A card for each measurement of a job. Each value is a button that shows it in the trend.

import { byId, element, fill, span } from './dom.js';
import { quantityLabel, reading } from './format.js';

const ZONE_TONES = { A: 'good', B: 'good', C: 'warn', D: 'bad' };
const ZONE_MEANINGS = { A: 'as new', B: 'fit for lasting use', C: 'for a limited time', D: 'damaging' };

const unique = items => [...new Set(items)];

/** The trends that the measurements offer, each with its key and label. */
export function trendsOf(measurements) {
  const labels = new Map(measurements.flatMap(({ name, values }) => values.map(({ trend, phase, quantity }) =>
    [trend, `${name}: ${quantityLabel(quantity)}${phase ? ' by phase' : ''}`])));
  return [...labels].map(([key, label]) => ({ key, label }));
}

function figure({ value, unit, zone }) {
  if (value === undefined) return [span('missing', 'missing')];
  if (zone) return [span(`reading zone ${ZONE_TONES[zone]}`, zone), ' ', element('small', {}, ZONE_MEANINGS[zone])];
  // Leading zeros take the place of digits, so that the cards keep their widths.
  return [span('reading', reading(value, Math.abs(value) < 0.01 ? 2 : 5)), ` ${unit}`];
}

const button = (value, chosenTrend, ...children) =>
  element('button', { value: value.trend, className: value.trend === chosenTrend ? 'chosen' : '' }, ...children);

/** A row for each phase, and a column for each quantity. */
function phaseTable(values, chosenTrend) {
  const quantities = unique(values.map(value => value.quantity));
  const cell = value => element('td', {}, ...value ? [button(value, chosenTrend, ...figure(value))] : []);
  const rows = unique(values.map(value => value.phase)).map(phase => element('tr', {},
    element('th', {}, phase.toUpperCase()),
    ...quantities.map(quantity => cell(values.find(value => value.phase === phase && value.quantity === quantity)))));
  const headings = ['', ...quantities.map(quantityLabel)].map(text => element('th', {}, text));
  return element('div', { className: 'phases' }, element('table', {}, element('tr', {}, ...headings), ...rows));
}

export function showMeasurements(measurements, chosenTrend) {
  fill(byId('measurements'), ...measurements.map(({ name, valid, values }) => {
    const ofPhases = values.filter(value => value.phase);
    const totals = values.filter(value => !value.phase).map(value =>
      button(value, chosenTrend, element('small', {}, quantityLabel(value.quantity)), span('', ...figure(value))));
    return element('section', { className: `measurement panel${ofPhases.length ? ' wide' : ''}` },
      element('b', {}, name, ' ', ...valid ? [] : [span('badge bad', 'not valid')]),
      element('div', { className: 'totals' }, ...totals),
      ...ofPhases.length ? [phaseTable(ofPhases, chosenTrend)] : []);
  }));
}
