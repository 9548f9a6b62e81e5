// The page of tsadc view FILE.

import { get } from './api.js';
import { byId, say } from './dom.js';
import { RecordPanel } from './record.js';

const { record } = await get('record');
document.title = `${record.job} ${record.causes[0].name} · tsadc`;
say(byId('broker'), `A record from ${record.station}`);
new RecordPanel(byId('record')).show(record);
