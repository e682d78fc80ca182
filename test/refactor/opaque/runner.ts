// Runs each way into each program in a context of its own. It reads `Job[]` from stdin, and prints `Outcome[][]`.
// It needs --experimental-vm-modules, so it is a process of its own.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { STUB_PACKAGE } from './states';

export interface Job {
  /** JavaScript, by file name. */
  sources: Record<string, string>;
  waysIn: string[];
}

export interface Outcome {
  printed: string[];
  crash?: string;
}

const GLOBAL_STATE = `[
  globalThis.shared, globalThis[Symbol.for('shared')], process.env.MODE,
  [].extra, String.prototype.method?.(), {}.extra, Math.sign(2),
]`;

let current: Outcome;
process.on('unhandledRejection', (error) => (current.crash ??= `Unhandled: ${error}`));

async function show(value: unknown): Promise<string> {
  const settled = await value;
  if (!Array.isArray(settled)) return Object(settled) === settled ? typeof settled : String(settled);
  return `[${(await Promise.all(Array.from(settled, show))).join(', ')}]`;
}

async function run(sources: Job['sources'], way: string): Promise<Outcome> {
  const outcome: Outcome = (current = { printed: [] });
  const log = (value: unknown) => void outcome.printed.push(`log ${value}`);
  // Timers and `import()` take turns in one queue, so that no output depends on the clock or the disk.
  const tasks: (() => unknown)[] = [];
  const context = vm.createContext({
    log,
    console: { log },
    process: { env: {} },
    queueMicrotask: (task: () => void) => void Promise.resolve().then(task),
    setTimeout: (task: () => void) => void tasks.push(task),
  });

  const registry = new Map<string, vm.SourceTextModule>();
  const moduleFor = (specifier: string, importer?: vm.Module): vm.SourceTextModule => {
    const isKit = specifier === 'kit';
    const identifier = isKit
      ? specifier
      : path.posix.join(importer?.identifier ?? '.', importer ? '..' : '', specifier);
    const source = isKit ? STUB_PACKAGE : sources[identifier];
    if (source === undefined) throw new Error(`Cannot find ${specifier}`);
    if (!registry.has(identifier))
      registry.set(
        identifier,
        new vm.SourceTextModule(source, { context, identifier, importModuleDynamically: load }),
      );
    return registry.get(identifier)!;
  };
  const load = async (specifier: string, importer?: vm.Module) => {
    await new Promise<void>((resolve) => tasks.push(resolve));
    const module = moduleFor(specifier, importer);
    if (module.status === 'unlinked') await module.link(moduleFor);
    await module.evaluate();
    return module;
  };
  /** Runs until nothing is left to do, and gives what `work` came to. */
  const finish = async <Result>(work: Promise<Result>): Promise<Result> => {
    let isSettled = false;
    work.catch(() => {}).then(() => (isSettled = true));
    await new Promise(setImmediate);
    for (const task of tasks) {
      task();
      await new Promise(setImmediate);
    }
    tasks.length = 0;
    if (!isSettled) throw new Error('An await never ends');
    return work;
  };

  try {
    const exported = (await finish(load(way))).namespace as { report(): unknown[] };
    outcome.printed.push(`exports ${Object.keys(exported)}`);
    outcome.printed.push(`report ${await finish(show(exported.report()))}`);
    outcome.printed.push(`globals ${await show(vm.runInContext(GLOBAL_STATE, context))}`);
    const kit = (await finish(load('kit'))).namespace as { lastId: number; theme(): number };
    outcome.printed.push(`kit ${kit.lastId} ${kit.theme()}`);
  } catch (error) {
    outcome.crash ??= String(error);
  }
  await new Promise(setImmediate);
  return outcome;
}

async function main() {
  const outcomes: Outcome[][] = [];
  for (const { sources, waysIn } of JSON.parse(fs.readFileSync(0, 'utf8')) as Job[]) {
    outcomes.push([]);
    for (const way of waysIn) outcomes.at(-1)!.push(await run(sources, way));
  }
  console.log(JSON.stringify(outcomes));
}

void main();
