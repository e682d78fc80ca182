// What everyday edits cost the language server, over stdio.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Session } from '../../test/support/session';
import { scratchFolder } from '../../test/support/workspace';
import { figure, Table } from '../report';
import { type Application, applicationsIn, label } from './applications';
import { costs } from './timing';
import { type Caret, caretIn, caretInTangle, KEYS, KEYSTROKE_MS, typeStatement } from './typist';
import { cpuMs, peakMegabytes, untilQuiet } from './usage';

const NEW_FILES = 5;
/** Longer than the server would put off any work. */
const QUIET_MS = 1000;
/** V8 clears up after the first scan when it has been idle for 8 seconds, which is no edit's cost. */
const FIRST_COLLECTION_MS = 10_000;
/** Each as a share of the CPU time of a cold `check --no-hazards`. */
const TARGETS = { key: 0.02, 'new .md': 0.05, 'new .ts': 0.25 };
const MEMORY = { application: 'excalidraw', file: 'packages/excalidraw/components/App.tsx', megabytes: 295 };

function copyOf(folder: string): string {
  const copy = scratchFolder();
  const filter = (file: string): boolean => !/^(\.git|node_modules)$/.test(path.basename(file));
  fs.cpSync(fs.realpathSync(folder), copy, { recursive: true, verbatimSymlinks: true, filter });
  return copy;
}

/** The server is asked only after it has gone quiet, since a request could hurry work that it would have merged. */
async function untilIdle(session: Session): Promise<void> {
  await untilQuiet(session.child.pid!, QUIET_MS);
  await session.settle();
}

async function sessionAt(folder: string, { file, text }: Caret): Promise<Session> {
  const session = await Session.start(folder);
  session.type(file, text);
  await untilIdle(session);
  return session;
}

/** The server's mean CPU time for an action, with all the work that follows from it. */
async function cpuFor(session: Session, times: number, act: (round: number) => unknown): Promise<number> {
  const before = cpuMs(session.child.pid!);
  for (let round = 0; round < times; round++) {
    await act(round);
    await untilIdle(session);
  }
  return (cpuMs(session.child.pid!) - before) / times;
}

async function editCosts(folder: string, caret: Caret): Promise<Record<keyof typeof TARGETS, number>> {
  const session = await sessionAt(copyOf(folder), caret);
  await sleep(FIRST_COLLECTION_MS);
  const before = await session.settle();
  const { dir, name } = path.parse(caret.file);
  const newFiles = (extension: string, text: string): Promise<number> =>
    cpuFor(session, NEW_FILES, (round) =>
      session.write({ [path.join(dir, `added${round}${extension}`)]: text }),
    );

  const markdown = await newFiles('.md', '');
  const script = await newFiles('.ts', `import * as all from './${name}';\nexport const get = () => all;\n`);
  const key = (await cpuFor(session, 1, () => typeStatement(session, caret))) / KEYS.length;

  const after = await session.settle();
  await session.stop();
  assert.deepEqual(
    [after.files, after.tangles],
    [before.files + NEW_FILES, before.tangles],
    `The server must see the new files and keep the tangles in ${folder}`,
  );
  return { key, 'new .md': markdown, 'new .ts': script };
}

export async function serverWork(applications: readonly Application[]): Promise<void> {
  const edits = Object.keys(TARGETS) as (keyof typeof TARGETS)[];
  const table = new Table(
    "The server's work",
    `CPU ms of all threads until the server is idle, and ÷ the CPU of a cold \`check --no-hazards\`. Means of ${KEYS.length} keys, ${KEYSTROKE_MS} ms apart, in a function body, and of ${NEW_FILES} new files beside that file.`,
    ['application', 'typed in', 'cold', ...edits.map((edit) => `${edit} (≤ ${TARGETS[edit]})`)],
  );
  for (const application of applications) {
    const caret = caretInTangle(application.folder, application.tangles);
    if (!caret) {
      table.row(label(application), 'no tangle holds a function');
      continue;
    }
    const cold = costs(['check --no-hazards'], application.folder)['check --no-hazards'].cpu;
    const cpu = await editCosts(application.folder, caret);
    table.row(
      label(application),
      `${path.basename(caret.file)}:${caret.position.line + 1}`,
      figure(cold),
      ...edits.map(
        (edit) =>
          `${figure(cpu[edit])}, ${table.target(cpu[edit] / cold, (ratio) => ratio <= TARGETS[edit])}`,
      ),
    );
  }
}

export async function serverMemory(checkouts: string): Promise<void> {
  const [{ name, folder }] = applicationsIn(checkouts, [MEMORY.application]);
  const caret = caretIn(folder, MEMORY.file)!;
  const session = await sessionAt(folder, caret);
  const opened = peakMegabytes(session.child.pid!);
  await typeStatement(session, caret);
  await untilIdle(session);
  const typed = peakMegabytes(session.child.pid!);
  await session.stop();

  const table = new Table("The server's memory", `Peak resident memory, with ${MEMORY.file} open.`, [
    'application',
    'before typing',
    `after ${KEYS.length} keys (≤ ${MEMORY.megabytes} MB)`,
  ]);
  table.row(
    name,
    `${figure(opened)} MB`,
    table.target(typed, (peak) => peak <= MEMORY.megabytes, ' MB'),
  );
}
