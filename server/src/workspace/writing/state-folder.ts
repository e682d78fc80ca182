// Where the records for `undo` are kept: with the user, outside any workspace.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { hasCode } from './file-system';

function stateHome(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_STATE_HOME && path.isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA ?? path.join(os.homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library', 'Application Support');
  return path.join(os.homedir(), '.local', 'state');
}

/** Creates the folder if need be. A user with no home to write in, as in many containers, gets a temporary one. */
export function recordsFolder(): string {
  try {
    const folder = path.join(stateHome(), 'roundtrip', 'undo');
    if (!path.isAbsolute(folder)) return temporaryFolder();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  } catch (error) {
    // The last is what `homedir` throws for a user who has none.
    if (hasCode(error, 'EACCES', 'EPERM', 'EROFS', 'ENOENT', 'ENOTDIR', 'ERR_SYSTEM_ERROR'))
      return temporaryFolder();
    throw error;
  }
}

function temporaryFolder(): string {
  const uid = process.getuid?.();
  const folder = path.join(os.tmpdir(), `roundtrip-undo-${uid ?? 'user'}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  // Whoever can write a record decides what `undo` writes, and anyone could have made this folder first.
  const stats = fs.lstatSync(folder);
  if (uid !== undefined && (!stats.isDirectory() || stats.uid !== uid || (stats.mode & 0o077) !== 0))
    throw new Error(`${folder} is not private`);
  return folder;
}
