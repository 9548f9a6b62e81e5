// The parts of the page that are text.

import { byId, element, fill, say, span } from './dom.js';
import { brief, clock, metricLabel, metricUnit, metricsOf, reading, sentence, tone } from './format.js';

/** A job repeats its status every minute, so this much silence means that it is out of reach. */
const SILENT_S = 150;

const isSilent = job => job.silentS > SILENT_S && job.state !== 'stopped';

function badges(job) {
  const state = job.state === 'running' && !job.healthy ? 'not healthy' : job.state;
  const source = { simulator: span('badge warn', 'simulated'), none: span('badge', 'no bus') };
  return [
    isSilent(job) ? span('state warn', `silent for ${Math.round(job.silentS / 60)} min`) : span(`state ${tone(state)}`, state),
    Object.hasOwn(source, job.source) ? source[job.source] : span('badge', job.source),
    ...job.alarmCount ? [span('badge bad', 'alarm')] : [],
  ];
}

export function showJobs(jobs, chosenId) {
  fill(byId('jobs'), ...jobs.flatMap((job, i) => [
    ...job.gateway === jobs[i - 1]?.gateway ? [] : [element('h2', {}, job.gateway)],
    element('a', { href: `#${job.id}`, ariaCurrent: job.id === chosenId ? 'page' : null },
      element('b', {}, job.name), element('span', {}, ...badges(job))),
  ]));
}

export function showHeading(job) {
  const setup = job.window;
  document.title = `${job.alarmCount || !job.healthy ? '⚠ ' : ''}${job.name} · tsadc`;
  say(byId('name'), job.name);
  fill(byId('badges'), ...badges(job));
  say(byId('setup'), !setup ? '' : [
    `${setup.model} in slot ${setup.board}`, `range ${setup.range}`, `${brief(setup.rateHz)} Hz`,
    `${setup.samples} samples`, clock(setup.startUs / 1000),
  ].join(' · '));
  byId('detail').className = `notice ${tone(job.state)}`;
  say(byId('detail'), job.state === 'running' ? '' : job.detail);
  say(byId('rejection'), job.rejection && `The latest configuration was rejected: ${job.rejection}`);
  byId('warnings').className = `notice ${job.healthy ? 'warn' : 'bad'}`;
  say(byId('warnings'), job.warnings.join('\n'));
  byId('layout').classList.toggle('stale', job.state !== 'running' || isSilent(job));
}

/** The metric that a channel is watched for: the peak of a triggered capture, and else its level or its swing. */
export function leadingMetric(job, values) {
  if (job.window?.triggered && 'max' in values) return -values.min > values.max ? 'min' : 'max';
  return Math.abs(values.mean) > values['ac.rms'] ? 'mean' : 'ac.rms';
}

/** Each channel has name, unit, color and isShown, and values if a summary has come. */
export function showChannels(job, channels) {
  fill(byId('channels'), ...channels.map(({ name, unit, color, isShown, values = {} }) => {
    const main = leadingMetric(job, values);
    const notes = [['p2p', 'p-p'], ['peak.hz', 'peak']].filter(([metric]) => metric in values)
      .map(([metric, label]) => `${label} ${reading(values[metric], 4)} ${metricUnit(metric, unit)}`);
    const card = element('button', { className: 'channel', value: name, ariaPressed: String(isShown) },
      element('b', {}, name, ' ', ...values.clipped ? [span('badge bad', 'clipped')] : []),
      element('span', {}, span('reading', reading(values[main])), ` ${unit} `, element('small', {}, metricLabel(main))),
      span('notes', ...notes.map(note => element('small', {}, note))));
    card.style.setProperty('--trace', `var(${color})`);
    return card;
  }));
}

export function showValues(channels) {
  const metrics = metricsOf(channels);
  const cell = (channel, metric) => metric in channel.values
    ? `${reading(channel.values[metric])} ${metricUnit(metric, channel.unit)}` : '';
  const row = (tag, ...texts) => element('tr', {}, ...texts.map(text => element(tag, {}, text)));
  byId('values').hidden = !metrics.length;
  fill(byId('values').querySelector('table'), row('th', '', ...channels.map(channel => channel.name)),
    ...metrics.map(metric => row('td', metricLabel(metric), ...channels.map(channel => cell(channel, metric)))));
}

export function showTrendChoice(trends, chosenKey) {
  byId('metric').hidden = !trends.length;
  fill(byId('metric'), ...trends.map(({ key, label }) => element('option', { value: key }, label)));
  if (byId('metric').value !== chosenKey) byId('metric').value = chosenKey;
}

/** recordOf gives the address of the record that holds an event, or null. */
export function showHealth(job, recordOf) {
  const unnamed = job.alarmCount - job.alarms.length;
  const alarms = [...job.alarms, ...unnamed ? [`${unnamed} active, raised before this view heard of it`] : []];
  say(byId('alarms'), alarms.join('\n'));
  fill(byId('losses'), ...[
    [job.lostBoard, 'Frames lost on board'], [job.lostHost, 'Frames lost on host'],
    [job.lostUplink, 'Messages lost on uplink'], [job.missing, 'Messages missed here'], [job.gaps, 'Gaps in the stream'],
  ].map(([count, label]) => element('div', { className: count ? 'warn' : '' },
    element('dt', {}, label), element('dd', {}, String(count)))));
  fill(byId('events'), ...job.log.map(line => {
    const { timeMs, kind, text } = line;
    const href = recordOf(job, line);
    return element('li', { className: tone(kind) }, element(href ? 'a' : 'div', href ? { href, title: 'Open its record' } : {},
      span('faint', clock(timeMs)), element('b', {}, kind), element('span', {}, text)));
  }));
}

/** Takes the server's overview, or null if the server does not answer. */
export function showLink(overview) {
  const connected = Boolean(overview?.connected);
  document.body.classList.toggle('offline', !connected);
  byId('link').className = `state ${connected ? 'good' : 'bad'}`;
  say(byId('link'), connected ? 'Connected' : 'Disconnected');
  say(byId('broker'), connected ? overview.connection : '');
  say(byId('outage'), connected ? '' : `${sentence(overview?.connection ?? 'tsadc has stopped, or does not answer')
    } Nothing here is live; the page goes on by itself when the connection is back.`);
  if (overview) {
    say(byId('skipped'), [
      overview.skipped ? `Messages skipped: ${overview.skipped}. The last was on ${overview.lastSkipped}.` : '',
      overview.forgotten ? `Jobs forgotten for lack of memory: ${overview.forgotten}.` : '',
    ].join(' ').trim());
  }
}
