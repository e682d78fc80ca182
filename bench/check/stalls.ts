// How long the language server keeps an editor waiting while it works out advice, over stdio.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancellationTokenSource, type Range } from 'vscode-languageserver';
import { SuggestCuts } from '../../server/src/protocol/cuts';
import { TreeChildren } from '../../server/src/protocol/tangle-tree';
import { GetPlans } from '../../server/src/protocol/untangle';
import { WhyOnCycle } from '../../server/src/protocol/why';
import { Session } from '../../test/support/session';
import { workspace } from '../../test/support/workspace';
import { count, figure, Table } from '../report';
import { type Application, isScript, label } from './applications';
import { costs } from './timing';
import { plantedFile, plantTangle } from './trees';
import { cpuMs, peakMegabytes, untilQuiet } from './usage';

/** As a share of the wall time of a cold `check --no-hazards`. */
const AT_MOST = 0.1;
const GENERATED_FILES = 2600;
const PING_MS = 2;
const QUIET_MS = 400;
/** A plan is cancelled after this share of the time that it takes. */
const CANCELLED_AFTER = 1 / 3;
const SAMPLE_MS = 50;

interface Subject {
  readonly name: string;
  readonly folder: string;
  /** The files of its largest tangle. */
  readonly tangle: readonly string[];
}

/** An editor with one file of a tangle open, and the cursor on an import that is on a cycle. */
class Visit {
  private edits = 0;

  private constructor(
    readonly session: Session,
    private readonly file: string,
    private readonly text: string,
    private readonly range: Range,
  ) {}

  static async to({ folder, tangle }: Subject): Promise<Visit> {
    const session = await Session.start(folder, { initializationOptions: { hasCommands: true } });
    const cycleIn = (name: string): Range | undefined =>
      session.diagnostics.get(name)?.find(({ code }) => code === 'cycle')?.range;
    const file = tangle.find(cycleIn)!;
    const text = fs.readFileSync(path.join(folder, file), 'utf8');
    session.type(file, text);
    const visit = new Visit(session, file, text, cycleIn(file)!);
    await visit.untilIdle();
    return visit;
  }

  get pid(): number {
    return this.session.child.pid!;
  }

  get uri(): string {
    return this.session.uri(this.file);
  }

  async untilIdle(): Promise<void> {
    await this.session.settle();
    await untilQuiet(this.pid, QUIET_MS);
  }

  /** Outdates all that has been worked out about the tangle. */
  async edit(): Promise<void> {
    this.session.type(this.file, `${this.text}\n// ${++this.edits}\n`);
    await this.untilIdle();
  }

  async hover(): Promise<string> {
    const params = { textDocument: { uri: this.uri }, position: this.range.start };
    return JSON.stringify(await this.session.connection.sendRequest('textDocument/hover', params));
  }

  /** The work that a hover starts goes on after its answer, and must not escape the measurement. */
  private async untilAdvised(): Promise<void> {
    let text: string;
    do text = await this.hover();
    while (text.includes('Hover again'));
    assert.match(text, /In a tangle of/);
    assert.doesNotMatch(text, /No steps could be planned/);
  }

  codeActions(): Promise<unknown[]> {
    const params = { textDocument: { uri: this.uri }, range: this.range, context: { diagnostics: [] } };
    return this.session.connection.sendRequest('textDocument/codeAction', params);
  }

  /** The rest of what a user may ask about a tangle. */
  async explore(): Promise<void> {
    const { session, uri: file } = this;
    let rows = await session.request(TreeChildren, {});
    for (const kind of ['graph', 'tangle', 'plan'])
      rows = await session.request(TreeChildren, { parent: rows.find((row) => row.kind === kind)!.path });
    await session.request(WhyOnCycle, { file });
    await session.request(SuggestCuts, { file });
  }

  /** The longest round trip of a request that takes no work, from the start of `act` until the server is idle again. */
  async stallDuring(act: () => Promise<unknown>): Promise<{ stall: number; answered: number }> {
    let [stall, isOver] = [0, false];
    const ping = async (): Promise<void> => {
      for (; !isOver; await sleep(PING_MS)) {
        const sent = performance.now();
        // The server says that it has no such method.
        await this.session.connection.sendRequest('bench/ping').catch(() => undefined);
        stall = Math.max(stall, performance.now() - sent);
      }
    };
    const [pinging, started] = [ping(), performance.now()];
    await act();
    const answered = performance.now() - started;
    await this.untilAdvised();
    await untilNearlyIdle(this.pid);
    isOver = true;
    await pinging;
    return { stall, answered };
  }

  /** How long the server goes on working after a plan is cancelled. */
  async runOn(cancelAfter: number): Promise<number> {
    const source = new CancellationTokenSource();
    const plan = this.session.connection
      .sendRequest(GetPlans.method, { file: this.uri }, source.token)
      .catch(() => undefined);
    await sleep(cancelAfter);
    source.cancel();
    const cancelled = performance.now();
    await untilQuiet(this.pid, SAMPLE_MS);
    const ranOn = performance.now() - cancelled - SAMPLE_MS;
    await plan;
    return ranOn;
  }
}

/** Resolves once it uses less than a third of a core. Answering pings keeps it from being quite idle. */
async function untilNearlyIdle(pid: number): Promise<void> {
  for (let used = Infinity; used >= QUIET_MS / 3;) {
    const before = cpuMs(pid);
    await sleep(QUIET_MS);
    used = cpuMs(pid) - before;
  }
}

function generated(): Subject {
  const folder = workspace({ 'package.json': '{ "name": "generated" }' });
  const tangle = plantTangle(folder, GENERATED_FILES).map((_, index) => plantedFile(index));
  return { name: 'generated', folder, tangle };
}

export async function serverStalls(applications: readonly Application[]): Promise<void> {
  const table = new Table(
    "The server's stalls",
    `The longest round trip, in ms, of an empty request sent every ${PING_MS} ms until the server is idle again, and ÷ the wall time of a cold \`check --no-hazards\`. Each action comes after an edit in the largest tangle, but for the hover, which is the first request. "The rest" is the Tangles view, Why and Suggest Cuts. The plan is cancelled a third of the way through.`,
    [
      'application',
      'files in the tangle',
      'cold ms',
      ...['hover', 'code action', 'plan'].map((action) => `${action} (≤ ${AT_MOST})`),
      'the rest',
      'ms to answer: hover, code action, plan',
      'ms until idle after a cancellation',
      'peak MB before, after the hover',
    ],
  );
  const real = applications.map((application): Subject => {
    const tangles = application.tangles.filter((files) => files.some(isScript));
    const [tangle] = tangles.toSorted((a, b) => b.length - a.length);
    return { name: label(application), folder: application.folder, tangle };
  });
  for (const subject of [...real, generated()]) {
    const cold = costs(['check --no-hazards'], subject.folder)['check --no-hazards'].wall;
    const visit = await Visit.to(subject);
    const megabytes = [peakMegabytes(visit.pid)];
    const hover = await visit.stallDuring(() => visit.hover());
    megabytes.push(peakMegabytes(visit.pid));
    await visit.edit();
    const action = await visit.stallDuring(async () => assert.notDeepEqual(await visit.codeActions(), []));
    await visit.edit();
    const plan = await visit.stallDuring(async () =>
      assert.equal((await visit.session.request(GetPlans, { file: visit.uri })).length, 1),
    );
    await visit.edit();
    const rest = await visit.stallDuring(() => visit.explore());
    await visit.edit();
    const ranOn = await visit.runOn(CANCELLED_AFTER * plan.answered);
    await visit.session.stop();

    const held = [hover, action, plan];
    table.row(
      subject.name,
      count(subject.tangle.length),
      figure(cold),
      ...held.map(
        ({ stall }) => `${figure(stall)}, ${table.target(stall / cold, (ratio) => ratio <= AT_MOST)}`,
      ),
      `${figure(rest.stall)}, ${figure(rest.stall / cold)}×`,
      held.map(({ answered }) => figure(answered)).join(', '),
      count(Math.max(0, Math.round(ranOn))),
      megabytes.map(figure).join(', '),
    );
  }
}
