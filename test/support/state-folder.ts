// Importing this keeps the cache and the records for `undo`, of this process and those it starts, out of the real home folder.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'roundtrip-state-'));
process.env.XDG_STATE_HOME = process.env.XDG_CACHE_HOME = folder;
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
