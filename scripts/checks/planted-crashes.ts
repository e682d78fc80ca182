// Plants one fault at a time in real code, really loads it, and compares with what Roundtrip claims.
// Each crash is then repaired, and loaded again.
// Usage: npm run check:plants [-- COUNT [SEED [SUBJECT…]]]. It needs Debian's python3-django and python3-sympy.
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../../server/src/analysis/project/project';
import { analyseWhole } from '../../server/src/analysis/project/run-once';
import { finish } from '../../server/src/common/steps';
import { Random } from '../../server/src/graph/random';
import { checkResult } from '../../server/src/reports/check-json';
import { main } from '../programs';
import { FAULTS, planted } from './plants/plants';
import { tryRepair } from './plants/repairs';
import { failureOf, LOAD_ERROR, type Subject, SUBJECTS, writeFresh } from './plants/subjects';

const MIN_SHARE_FOUND = 0.9;
const MIN_SHARE_REPAIRED = 0.9;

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

const newTally = () => ({ crashes: 0, found: 0, wrong: 0, loads: 0, unrepaired: 0, falselyRepaired: 0 });
type Tally = ReturnType<typeof newTally>;

function summary({ crashes, found, wrong, loads, unrepaired, falselyRepaired }: Tally): string {
  const tried = loads + unrepaired + falselyRepaired;
  const repairs = `; ${loads} of ${tried} load after their repair; ${falselyRepaired} falsely called repaired`;
  return `${found} of ${crashes} crashes found; ${wrong} false errors${tried > 0 ? repairs : ''}`;
}

function tryPlants(name: string, count: number, seed: number): Tally {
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
  const write = (file: string, text: string): void => {
    writeFresh(path.join(subject.root, file), text);
    project.touch(path.join(subject.root, file));
  };

  const random = new Random(seed);
  const tally = newTally();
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
    if (crashes) {
      const { outcome, words } = tryRepair(subject, project);
      console.log(
        `  ${outcome === 'falselyRepaired' ? 'FALSELY REPAIRED' : outcome} after ${fault} in ${file}: ${words}`,
      );
      tally[outcome]++;
    }
    write(file, original);
  }
  console.log(`${name}, ${count} plants: ${summary(tally)}`);
  return tally;
}

main(() => {
  const [count = '100', seed = '1', ...names] = process.argv.slice(2);
  const total = newTally();
  for (const name of names.length > 0 ? names : Object.keys(SUBJECTS))
    for (const [key, value] of Object.entries(tryPlants(name, Number(count), Number(seed))))
      total[key as keyof Tally] += value;
  console.log(`In all: ${summary(total)}`);
  const { crashes, found, wrong, loads, unrepaired, falselyRepaired } = total;
  const findsEnough = crashes > 0 && found >= MIN_SHARE_FOUND * crashes;
  const repairsEnough = loads >= MIN_SHARE_REPAIRED * (loads + unrepaired);
  return Number(wrong > 0 || falselyRepaired > 0 || !findsEnough || !repairsEnough);
});
