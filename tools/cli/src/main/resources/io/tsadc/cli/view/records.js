// The records that a job's gateway keeps: their list, and the fetching of the one that the address names.

import { get } from './api.js';
import { byId, element, fill, say, span } from './dom.js';
import { dateAndClock, sentence, tone } from './format.js';
import { RecordPanel } from './record.js';

/** A record's event asks for the list at once. This catches one whose event was lost. */
const LIST_AGAIN_MS = 60000;
const RETRY_MS = 5000;
const CAUSES = ['dip', 'swell', 'interruption', 'alarm'];
const NONE = 'None yet. A job whose record property is on keeps the waveforms of each dip, alarm and trigger.';

const panel = new RecordPanel(byId('record'));
let list = { jobId: null };
let opened = { key: null };

/** Returns the address of the record that an event of the job announces or lies in, if there is one. */
export function recordOf(job, { kind, timeMs, recordId }) {
  const records = list.jobId === job.id ? list.records : [];
  const ms = micros => Math.floor(micros / 1000);
  // The window of an alarm may start before its record does.
  const holds = ({ timeUs, startUs, endUs }) => ms(Math.min(timeUs, startUs)) <= timeMs && timeMs <= ms(endUs);
  const holders = CAUSES.includes(kind) ? records.filter(holds) : [];
  // A later record may hold the same time in its history, before its own cause.
  const entry = holders.findLast(({ timeUs }) => ms(timeUs) <= timeMs) ?? holders[0]
    ?? records.find(({ id, timeUs }) => id === recordId && ms(timeUs) === timeMs);
  return entry ? `#${job.id}/${entry.id}/${timeMs}` : null;
}

/** Shows the job's list, and the record of that id unless it is undefined. A slow gateway holds up nothing else. */
export function showRecords(job, id, timeMs) {
  if (list.jobId !== job.id) {
    list = { jobId: job.id, records: [], note: 'Asking the gateway…' };
    drawList();
  }
  if (!list.isLoading && (list.heard !== job.recordsHeard || performance.now() > list.dueMs)) {
    list.heard = job.recordsHeard;
    loadList(list);
  }
  const key = id && `${job.id}/${id}/${timeMs}`;
  if (key === opened.key) return;
  opened = { key, id };
  byId('layout').classList.toggle('recorded', Boolean(id));
  byId('live').href = `#${job.id}`;
  drawList();
  if (id) {
    scrollTo(0, 0);
    load(opened, `jobs/${job.id}/records/${id}`, timeMs && timeMs * 1000);
  }
}

async function loadList(own) {
  own.isLoading = true;
  const answer = await get(`jobs/${own.jobId}/records`).catch(() => null);
  const note = answer?.problem ? sentence(answer.problem) : answer?.records.length ? '' : NONE;
  Object.assign(own, { isLoading: false, dueMs: performance.now() + (answer ? LIST_AGAIN_MS : RETRY_MS) },
    answer && { records: answer.records, note });
  if (own === list) drawList();
}

function drawList() {
  const { jobId, records, note } = list;
  byId('records').querySelector('output').value = records.length ? `${records.length} on the gateway` : '';
  say(byId('records').querySelector('p'), note);
  fill(byId('records').querySelector('ol'), ...[...records].reverse().map(({ id, timeUs, cause, detail, source, complete }) =>
    element('li', { className: tone(cause) },
      element('a', { href: `#${jobId}/${id}`, ariaCurrent: String(id) === opened.id ? 'true' : null },
        span('faint', dateAndClock(timeUs / 1000)), element('b', {}, cause),
        span('', `${detail} `, ...source === 'simulator' ? [span('badge warn', 'simulated'), ' '] : [],
          ...complete ? [] : [span('badge bad', 'cut short')])))));
}

/** Each answer brings the server a little further, so leaving the record also ends its transfer. */
async function load(own, path, timeUs) {
  const [box, progress] = [byId('record'), byId('progress')];
  box.hidden = true;
  progress.hidden = false;
  progress.removeAttribute('value');
  say(byId('problem'), '');
  for (;;) {
    const answer = await get(path).catch(() => ({ problem: 'tsadc does not answer', passing: true }));
    if (own !== opened) return;
    say(byId('problem'), answer.problem ? `${sentence(answer.problem)}${answer.passing ? ' Trying again.' : ''}` : '');
    if (answer.bytes) {
      progress.value = answer.received / answer.bytes;
    } else if (answer.passing) {
      await new Promise(resolve => setTimeout(resolve, RETRY_MS));
    } else {
      progress.hidden = true;
      box.hidden = !answer.record;
      if (answer.record) panel.show(answer.record, timeUs);
      else list.dueMs = 0;
      return;
    }
  }
}
