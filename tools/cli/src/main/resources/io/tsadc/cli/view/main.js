// Asks the server twice a second for what is new, and holds what the user has chosen.

import { get } from './api.js';
import { Chart } from './chart.js';
import { byId } from './dom.js';
import { metricLabel, metricsOf, traceColor } from './format.js';
import { showMeasurements, trendsOf } from './measurements.js';
import { leadingMetric, showChannels, showHeading, showHealth, showJobs, showLink, showTrendChoice, showValues } from './panels.js';
import { prepare, spectrumPicture, trendPicture, waveformPicture } from './pictures.js';
import { recordOf, showRecords } from './records.js';

const POLL_MS = 500;

const charts = Object.fromEntries(['waveform', 'spectrum', 'trend'].map(id => [id, new Chart(byId(id))]));
const choice = { paused: false, log: true, metric: null, hidden: new Set() };
/** The job on display, with its waveforms and its trend. */
let shown = null;

/** What the trend can follow: the values of the measurements, and then those of the channels. */
const trendChoices = job => [
  ...trendsOf(job.measurements ?? []),
  ...metricsOf(job.channels ?? []).map(key => ({ key, label: metricLabel(key), ofChannels: true })),
];

/** Until the user chooses, a feeder's trend is its power, or else its voltage or current. Its frequency hardly moves. */
function leadingTrend({ measurements = [], channels = [], window }) {
  const values = measurements[0]?.values;
  if (!values) return leadingMetric({ window }, channels[0]?.values ?? {});
  const named = name => values.find(({ quantity }) => quantity === name);
  return (named('w') ?? named('v') ?? named('a') ?? values[0])?.trend;
}

/** The address names a job, and perhaps one of its records and the time of a cause in it. */
const address = () => location.hash.slice(1).split('/');

async function loadTrend(job) {
  const asked = choice.metric;
  const choices = trendChoices(job);
  const withKey = wanted => choices.find(({ key }) => key === wanted);
  const chosen = withKey(asked) ?? withKey(leadingTrend(job)) ?? choices[0] ?? { key: 'ac.rms' };
  return { asked, ...chosen, ...await get(`jobs/${job.id}/trend/${encodeURIComponent(chosen.key)}`) };
}

async function load(id) {
  const job = await get(`jobs/${id}`);
  const same = shown?.job.id === id ? shown : null;
  const sameSummary = same && same.job.window?.startUs === job.window?.startUs && same.trend.asked === choice.metric;
  const waveforms = same?.waveforms.version === job.waveformVersion
    ? same.waveforms : prepare(await get(`jobs/${id}/waveforms`));
  return { job, waveforms, trend: sameSummary ? same.trend : await loadTrend(job) };
}

async function refresh() {
  const overview = await get('jobs');
  const jobs = overview.jobs.sort((a, b) => a.gateway.localeCompare(b.gateway) || a.name.localeCompare(b.name));
  const withId = id => jobs.find(job => job.id === id);
  const id = (withId(address()[0]) ?? withId(shown?.job.id) ?? jobs.find(job => job.alarmCount) ?? jobs[0])?.id;
  const isOther = id !== shown?.job.id;
  let next = shown;
  if (isOther) {
    next = id ? await load(id) : null;
  } else if (id && !choice.paused) {
    next = await load(id);
  } else if (id && shown.trend.asked !== choice.metric) {
    next = { ...shown, trend: await loadTrend(shown.job) };
  }
  return { overview, jobs, next, isOther };
}

function display({ overview, jobs, next, isOther }, wasPaused) {
  showLink(overview);
  byId('empty').hidden = Boolean(next);
  byId('layout').hidden = byId('pause').hidden = !next;
  showJobs(jobs, next?.job.id);
  if (next) showRecords(next.job, ...address()[0] === next.job.id ? address().slice(1) : []);
  // An answer that was on its way when the user paused must not move the picture.
  if (!isOther && choice.paused && !wasPaused) return;
  const before = isOther ? null : shown;
  shown = next;
  if (isOther) {
    setPaused(false);
    choice.hidden.clear();
    Object.values(charts).forEach(chart => chart.zoomTo(null));
  }
  if (shown) draw(before);
}

/** Draws the job, but not the charts that are the same as before. */
function draw(before) {
  const { job, waveforms, trend } = shown;
  const listed = job.channels ?? waveforms.channels.map(({ name, unit }) => ({ name, unit }));
  const names = [...new Set([...listed, ...waveforms.channels].map(channel => channel.name))];
  const dressed = channels => channels.map((channel, i) => ({
    ...channel,
    color: traceColor(names.includes(channel.name) ? names.indexOf(channel.name) : i),
    isShown: !choice.hidden.has(channel.name),
  }));
  const plot = (chart, channels, emptyText, picture) => {
    const visible = dressed(channels).filter(channel => channel.isShown);
    if (visible.length) chart.show(picture(visible));
    else chart.showText(channels.length ? 'All channels are hidden.' : emptyText);
  };
  showHeading(job);
  showChannels(job, dressed(listed));
  showMeasurements(job.measurements ?? [], trend.key);
  showValues(job.channels ?? []);
  showTrendChoice(trendChoices(job), trend.key);
  showHealth(job, recordOf);
  byId('layout').classList.toggle('no-waveform', !waveforms.channels.length);
  if (waveforms !== before?.waveforms) {
    plot(charts.waveform, waveforms.channels, '', visible => waveformPicture(job, waveforms, visible));
    plot(charts.spectrum, waveforms.channels, '', visible => spectrumPicture(job, waveforms, visible, choice.log));
  }
  if (trend !== before?.trend) {
    plot(charts.trend, trend.channels, 'No summary yet.', visible => trendPicture(job, trend, visible));
  }
}

function setPaused(paused) {
  choice.paused = paused;
  byId('pause').ariaPressed = String(paused);
  byId('pause').textContent = paused ? 'Resume' : 'Pause';
}

let wake = () => {};

byId('pause').onclick = () => setPaused(!choice.paused);
byId('log').onclick = () => {
  choice.log = !choice.log;
  byId('log').ariaPressed = String(choice.log);
  draw(null);
};
byId('channels').onclick = event => {
  const card = event.target.closest('.channel');
  if (card && !choice.hidden.delete(card.value)) choice.hidden.add(card.value);
  draw(null);
};
function follow(control) {
  choice.metric = control?.value ?? choice.metric;
  wake();
}
byId('metric').onchange = event => follow(event.target);
byId('measurements').onclick = event => follow(event.target.closest('button'));
addEventListener('hashchange', () => wake());

for (;;) {
  const wasPaused = choice.paused;
  try {
    display(await refresh(), wasPaused);
  } catch (failure) {
    console.warn(failure);
    showLink(null);
  }
  await new Promise(resolve => {
    wake = resolve;
    setTimeout(resolve, POLL_MS);
  });
}
