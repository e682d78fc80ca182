// Timing, and Markdown tables whose figures are held to targets.
import { cpus } from 'node:os';
import { bundle } from '../scripts/build/bundle';
import { main } from '../scripts/programs';

export const misses: string[] = [];

/** Milliseconds of the fastest of some runs, as the slower ones measure the compiler and the machine's other work. */
export function fastest<Result>(
  runs: number,
  work: (run: number) => Result,
): { ms: number; results: Result[] } {
  const results: Result[] = [];
  let ms = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    results.push(work(run));
    ms = Math.min(ms, performance.now() - start);
  }
  return { ms, results };
}

export const figure = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en-US');
export const count = (value: number): string => value.toLocaleString('en-US');

export class Table {
  private held: string[] = [];

  constructor(
    private readonly title: string,
    note: string,
    columns: string[],
  ) {
    console.log(
      `\n## ${title}\n\n${note}\n\n| ${columns.join(' | ')} |\n|${' --- |'.repeat(columns.length)}`,
    );
  }

  /** A cell for the next row, marked if it misses its target. */
  target(value: number, met: (value: number) => boolean, unit = '×'): string {
    if (met(value)) return figure(value) + unit;
    this.held.push(figure(value) + unit);
    return `${figure(value)}${unit} MISSED`;
  }

  row(name: string, ...cells: (string | number)[]): void {
    misses.push(...this.held.splice(0).map((value) => `${this.title}, ${name}: ${value}`));
    console.log(`| ${[name, ...cells].join(' | ')} |`);
  }
}

type Sections = Record<string, () => void | Promise<void>>;

/** Builds, then runs the named sections, or all. Gives the exit status, which is 1 if a target is missed. */
export async function measure(names: readonly string[], sections: Sections): Promise<number> {
  const chosen = names.length > 0 ? names : Object.keys(sections);
  if (!chosen.every((name) => Object.hasOwn(sections, name)))
    throw new Error(`The sections are ${Object.keys(sections).join(', ')}.`);
  await bundle();
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
  for (const name of chosen) await sections[name]();
  console.log(`\n${misses.length === 0 ? 'Every target was met.' : `Missed: ${misses.join('; ')}.`}`);
  return Number(misses.length > 0);
}

/** For a benchmark whose only arguments are its sections. */
export const runSections = (sections: Sections): void => main(() => measure(process.argv.slice(2), sections));
