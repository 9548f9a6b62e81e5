// The page of tsadc view FILE.

import { get } from './api.js';
import { byId } from './dom.js';
import { RecordPanel } from './record.js';

const { record } = await get('record');
document.title = `${record.job} ${record.causes[0].name} · tsadc`;
new RecordPanel(byId('record')).show(record);
