// Windows' own Node, on Linux.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../../test/support/workspace';
import { cachedNode } from '../cache';
import { findProgram, installSystemPackages, shell } from '../programs';

const RELEASE = '20.19.6';

/** Wine shows the whole file system as one drive. */
const onDrive = (argument: string): string =>
  path.isAbsolute(argument) ? path.win32.join('Z:', argument) : argument;

/** Shows the output once it has ended, and gives the exit status. */
export function runNodeInWine(args: readonly string[]): number {
  if (!findProgram('wine')) installSystemPackages('wine', 'wine64');
  const node = cachedNode(RELEASE, 'win-x64');
  // It holds a link to /, which has no place under the project's folder.
  const WINEPREFIX = scratchFolder();
  const env = { ...process.env, WINEPREFIX, WINEDEBUG: '-all', NODE_EXTRA_CA_CERTS: undefined };
  // Node refuses to start on the Windows 7 that Wine may claim to be.
  shell('wine winecfg -v win10', { env, stdio: 'ignore' });

  const report = path.join(scratchFolder(), 'report.txt');
  const relayed = [path.join(__dirname, 'relay.cjs'), report, ...args].map(onDrive);
  const { status } = spawnSync('wine', [node, ...relayed], { env, stdio: 'ignore' });
  shell('wineserver --wait', { env });
  if (!fs.existsSync(report)) throw new Error(`Windows' Node did not start under Wine (status ${status})`);
  console.log(fs.readFileSync(report, 'utf8'));
  return status ?? 1;
}
