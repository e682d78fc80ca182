// The checkouts that are timed: those with tangles of JavaScript, TypeScript or Python, whether on record or not.
import fs from 'node:fs';
import path from 'node:path';
import {
  checkoutProblem,
  tanglesIn,
  repositories,
  tangleDifferences,
} from '../../scripts/samples/repositories';
import { checkJson } from '../../test/support/cli';

export interface Application {
  readonly name: string;
  readonly folder: string;
  readonly files: number;
  readonly tangles: string[][];
  /** Whether its tangles are known to be right. */
  readonly isOnRecord: boolean;
}

export const isScript = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file);
const hasScripts = (tangles: string[][]): boolean => tangles.flat().some(isScript);

export const label = ({ name, isOnRecord }: Application): string =>
  isOnRecord ? name : `${name} (no record)`;

function application(name: string, folder: string): Application | undefined {
  const record = repositories.find((each) => each.name === name && each.tangles);
  if (record?.tangles && !hasScripts(record.tangles)) return undefined;
  const problem = record && checkoutProblem(record, folder);
  if (problem) return void console.log(`\nLeft out: ${name} ${problem}`);

  const result = checkJson(folder, '--no-hazards');
  const wrong = record ? [result, checkJson(folder)].flatMap((each) => tangleDifferences(record, each)) : [];
  if (wrong.length > 0)
    throw new Error(`No time counts, as the tangles of ${name} are wrong:\n${wrong.join('\n')}`);
  const tangles = tanglesIn(result, 'modules');
  return hasScripts(tangles)
    ? { name, folder, files: result.files, tangles, isOnRecord: !!record }
    : undefined;
}

const foldersIn = (checkouts: string): string[] =>
  fs
    .readdirSync(checkouts)
    .filter((name) => !name.startsWith('.') && fs.existsSync(path.join(checkouts, name, '/')))
    .sort();

/** Those whose largest tangle is of Python. Imports in functions count here, as they do for the search for hazards. */
export function pythonProjectsIn(checkouts: string, only?: readonly string[]): Application[] {
  return foldersIn(checkouts)
    .filter((name) => !only || only.includes(name))
    .flatMap((name) => {
      const folder = path.join(checkouts, name);
      const result = checkJson(folder, '--no-hazards --include lazy');
      const tangles = tanglesIn(result, 'modules').toSorted((a, b) => b.length - a.length);
      const isOnRecord = repositories.some((each) => each.name === name);
      return tangles.at(0)?.[0].endsWith('.py')
        ? { name, folder, files: result.files, tangles, isOnRecord }
        : [];
    });
}

export function applicationsIn(checkouts: string, only?: readonly string[]): Application[] {
  const recorded = repositories.filter(({ tangles }) => tangles).map(({ name }) => name);
  const found = [...new Set([...recorded, ...foldersIn(checkouts)])]
    .filter((name) => !only || only.includes(name))
    .flatMap((name) => application(name, path.join(checkouts, name)) ?? []);
  if (found.length === 0)
    throw new Error(`There is no ${only?.join(' or ') ?? 'application'} to time in ${checkouts}.`);
  return found;
}
