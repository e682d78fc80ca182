import { execFileSync } from 'node:child_process';
import path from 'node:path';
import ts from 'typescript';
import { WAYS_IN } from './layout';
import type { Job, Outcome } from './runner';

export type { Outcome };

/** Most files are the same before and after a step. */
const compiled = new Map<string, string>();

function compile(text: string, tsconfig: string): string {
  const key = tsconfig + text;
  if (!compiled.has(key))
    compiled.set(
      key,
      ts.transpileModule(text, { compilerOptions: JSON.parse(tsconfig).compilerOptions }).outputText,
    );
  return compiled.get(key)!;
}

/** Runs programs, each given as its files. Gives the outcome of each of `WAYS_IN`, for each program. */
export function runPrograms(programs: Record<string, string>[]): Outcome[][] {
  const jobs = programs.map((files): Job => ({
    waysIn: WAYS_IN.map((way) => `${way}.js`),
    sources: Object.fromEntries(
      Object.entries(files).map(([name, text]) =>
        name.endsWith('.ts')
          ? [name.replace(/ts$/, 'js'), compile(text, files['tsconfig.json'])]
          : [name, text],
      ),
    ),
  }));
  const flags = ['--experimental-vm-modules', '--no-warnings', '--import=tsx'];
  const output = execFileSync(process.execPath, [...flags, path.join(__dirname, 'runner.ts')], {
    cwd: __dirname,
    input: JSON.stringify(jobs),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output);
}
