// Plants one fault at a time in real code, really loads it, and compares with what Roundtrip claims.
// Usage: npm run check:plants [-- COUNT [SEED [SUBJECT…]]]. It needs Debian's python3-django and python3-sympy.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../../server/src/analysis/project/project';
import { analyseWhole } from '../../server/src/analysis/project/run-once';
import { finish } from '../../server/src/common/steps';
import { Random } from '../../server/src/graph/random';
import { checkResult } from '../../server/src/reports/check-json';
import { main } from '../programs';
import { FAULTS, planted } from './plants/plants';
import { type Subject, SUBJECTS } from './plants/subjects';

const MIN_SHARE_FOUND = 0.9;
/** Reading Django's settings fails in any order, with an error of its own. */
const LOAD_ERROR = /^(Reference|Type|Import|Attribute|Name)Error.*/m;

/** What loading a file printed, if that failed. */
function failureOf({ root, loads }: Subject, file: string): string | undefined {
  const [program, ...args] = loads(file);
  const { status, stderr } = spawnSync(program, args, {
    cwd: root,
    encoding: 'utf8',
    env: { PATH: process.env.PATH },
  });
  return status === 0 ? undefined : stderr;
}

/** The files that the main program loads, each with those that load it. */
function loadersByFile(project: Project, { root, main: start }: Subject): Map<string, string[]> {
  const { names, edges } = project.current!.graph;
  const reach = (vertex: number, from: Int32Array, to: Int32Array): Set<number> => {
    const reached = new Set([vertex]);
    for (const each of reached) from.forEach((tail, edge) => tail === each && reached.add(to[edge]));
    return reached;
  };
  const loaded = reach(names.indexOf(path.join(root, start)), edges.from, edges.to);
  const name = (vertex: number): string => path.relative(root, names[vertex]);
  return new Map(
    [...loaded].map((vertex) => [
      name(vertex),
      [...reach(vertex, edges.to, edges.from)]
        .filter((other) => other !== vertex && loaded.has(other))
        .map(name),
    ]),
  );
}

function tryPlants(
  name: string,
  count: number,
  seed: number,
): { crashes: number; found: number; wrong: number } {
  const subject = SUBJECTS[name]();
  const project = new Project({ root: subject.root });
  const claims = () =>
    checkResult(finish(analyseWhole(project)).report(), subject.root).diagnostics.filter(
      ({ code }) => code === 'load-crash',
    );
  const before = failureOf(subject, subject.main) ?? claims()[0]?.message;
  if (before) throw new Error(`${name} fails without a plant: ${before}`);

  const loaders = loadersByFile(project, subject);
  const files = [...loaders.keys()];
  const textOf = (file: string): string => fs.readFileSync(path.join(subject.root, file), 'utf8');
  let clock = 0;
  const write = (file: string, text: string): void => {
    const whole = path.join(subject.root, file);
    fs.writeFileSync(whole, text);
    // CPython tells texts apart by their size and the second they were written in.
    fs.utimesSync(whole, ++clock, clock);
    project.touch(whole);
  };

  const random = new Random(seed);
  const tally = { crashes: 0, found: 0, wrong: 0 };
  for (let done = 0; done < count;) {
    const [fault, file] = [FAULTS[done % FAULTS.length], files[random.below(files.length)]];
    const others = loaders.get(file)!;
    // Only a file on a cycle can be harmed by order, and only an import of one of its loaders makes a new cycle.
    const isOnCycle = others.some((other) => loaders.get(other)!.includes(file));
    if (others.length === 0 || (!fault.startsWith('add') && !isOnCycle)) continue;
    const original = textOf(file);
    const text = planted(fault, [file, others[random.below(others.length)]], textOf, random);
    if (!text) continue;

    done++;
    write(file, text);
    const [failure, errors] = [failureOf(subject, subject.main), claims()];
    // A claim is true only if loading its entry point fails, and in the file that it names.
    const wrong = errors.filter(
      ({ entry, file: place }) =>
        !(entry === subject.main ? failure : failureOf(subject, entry!))?.includes(place),
    );
    // One fault is told once, so the entry point that it names may be another.
    const isFound = errors.some(({ file: place }) => failure?.includes(place));
    const crashes = LOAD_ERROR.test(failure ?? '');
    for (const { message, file: place } of wrong)
      console.log(`  FALSE after ${fault} in ${file}: ${place}: ${message}`);
    if (crashes && !isFound)
      console.log(`  missed ${fault} in ${file}: ${LOAD_ERROR.exec(failure!)?.[0].slice(0, 150)}`);
    tally.crashes += Number(crashes);
    tally.found += Number(crashes && isFound);
    tally.wrong += wrong.length;
    write(file, original);
  }
  console.log(
    `${name}: ${tally.crashes} of ${count} plants crash; ${tally.found} found; ${tally.wrong} false errors`,
  );
  return tally;
}

main(() => {
  const [count = '100', seed = '1', ...names] = process.argv.slice(2);
  const tallies = (names.length > 0 ? names : Object.keys(SUBJECTS)).map((name) =>
    tryPlants(name, Number(count), Number(seed)),
  );
  const [crashes, found, wrong] = (['crashes', 'found', 'wrong'] as const).map((key) =>
    tallies.reduce((sum, tally) => sum + tally[key], 0),
  );
  console.log(`In all: ${found} of ${crashes} crashes found; ${wrong} false errors`);
  return Number(wrong > 0 || crashes === 0 || found < MIN_SHARE_FOUND * crashes);
});
