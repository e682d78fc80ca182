import { execFileSync, spawnSync } from 'node:child_process';
import { checkFolder } from '../../support/check';
import { workspace } from '../../support/workspace';
import { MAIN, randomProgram, type System } from './programs';

/** `python3` may be a slow wrapper script. */
const realPython = () =>
  execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).trim();

/** Runs each program with Node or CPython, and sets that beside what `check` says of it. */
export function compareWithRunning(system: System, count: number, firstSeed = 1) {
  const result = { failures: 0, found: 0, warned: 0, falseCrashes: [] as number[], missed: [] as number[] };
  const [program, ...flags] = system === 'python' ? [realPython(), '-BSE'] : [process.execPath];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const root = workspace(randomProgram(system, seed));
    const { status, error, stderr } = spawnSync(program, [...flags, MAIN[system]], {
      cwd: root,
      encoding: 'utf8',
      env: { PATH: process.env.PATH },
    });
    if (error || /SyntaxError/.test(stderr))
      throw error ?? new Error(`Seed ${seed} is no program:\n${stderr}`);

    const { diagnostics } = checkFolder(root);
    const crashes = diagnostics.filter(({ code }) => code === 'load-crash');
    // A claim is true only if the program fails, and in the file that is named.
    if (crashes.some(({ file, entry }) => entry === MAIN[system] && (status === 0 || !stderr.includes(file))))
      result.falseCrashes.push(seed);
    if (status === 0) continue;
    result.failures++;
    if (crashes.length > 0) result.found++;
    else result.missed.push(seed);
    if (diagnostics.some(({ code }) => code.startsWith('load-'))) result.warned++;
  }
  return result;
}
