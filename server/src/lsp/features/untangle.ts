import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { nameOf, resolvePath } from '../../common/paths';
import { type SourceChange, textAfter } from '../../common/source-change';
import type { StepQuery } from '../../jobs/advice/offered-steps';
import { Outdated } from '../../jobs/advice/outdated';
import {
  ApplyStep,
  GetNewFiles,
  GetOfferEdits,
  GetPlans,
  type PlannedTangle,
  PreviewStep,
  RedoStep,
  type StepName,
  type StepPreview,
  type TangleName,
  UndoStep,
} from '../../protocol/untangle';
import type { Folder } from '../background';
import { answer, type Feature } from '../feature';
import { graphAt, keyOf } from '../graphs';
import { type OfferedChange, PreviewedStep } from '../previewed-step';
import { offeredRepair } from '../repairs';
import type { Server } from '../server';
import { textEdits } from '../text-edits';
import { staleFileIn } from '../workspace-edit';

/** Each holds the texts of its files. */
const MAX_REMEMBERED_STEPS = 50;

/** One tangle of a folder, by one of its files, or all its tangles. */
interface Tangles {
  readonly folder: Folder;
  readonly file?: string;
}

function tanglesNamed(server: Server, { graph, vertex, file }: TangleName): Tangles[] {
  if (file !== undefined) {
    const path = server.uris.path(file) ?? file;
    const folder = server.folderOf(path);
    return folder ? [{ folder, file: path }] : [];
  }
  const folders = graph === undefined ? server.folders : [graphAt(server, graph).folder];
  return folders.map((folder) => ({ folder, file: vertex && resolvePath(folder.path, vertex) }));
}

async function plansOf(
  server: Server,
  { folder, file }: Tangles,
  signal: AbortSignal,
): Promise<PlannedTangle[]> {
  const files = file === undefined ? undefined : [file];
  return (await server.advisor.ask(folder, 'planViews', { files }, { signal })).map((shown) => ({
    graph: keyOf(folder, 'modules'),
    folder: nameOf(folder.path),
    folderUri: server.uris.uri(folder.path),
    ...shown,
  }));
}

/** A step lies in one folder, as each has its own project: the first that has something to offer. */
async function stepNamed(server: Server, name: StepName, signal: AbortSignal): Promise<[Folder, StepQuery]> {
  const title = 'title' in name ? name.title : undefined;
  const names = new Map(
    Object.entries(name.names ?? {}).map(([uri, chosen]) => [server.uris.path(uri) ?? uri, chosen]),
  );
  const named = tanglesNamed(server, name);
  for (const tangles of named) {
    const isChosen =
      tangles === named.at(-1) ||
      (await plansOf(server, tangles, signal)).some(({ safe }) => title !== undefined || safe.steps > 0);
    if (isChosen) return [tangles.folder, { file: tangles.file, title, names }];
  }
  throw new Error('That step is no longer in the plan.');
}

type TitledChange = OfferedChange & Pick<StepPreview, 'title' | 'canRename'>;

/** The one source of a step's edits. They are judged on the workspace as it is when they arrive. */
async function offeredChange(server: Server, name: StepName, signal: AbortSignal): Promise<TitledChange> {
  if ('title' in name && name.file !== undefined) {
    const repair = await offeredRepair(server, name.file, name.title, signal);
    if (repair) return { ...repair, title: name.title, canRename: false };
  }
  const [folder, query] = await stepNamed(server, name, signal);
  const taken = await server.advisor
    .ask(folder, 'stepChange', query, { signal, outdatedBy: 'anything' })
    .catch((error: Error) => {
      // A hover may have offered it from an older plan.
      if (!(error instanceof Outdated) && !signal.aborted) server.advice.forget();
      throw error;
    });
  demandCurrent(server, taken.change, 'it was read. Try again');
  return { ...taken, root: folder.path };
}

function demandCurrent(server: Server, change: SourceChange, since: string): void {
  const stale = staleFileIn(server, change);
  if (stale) throw new Error(`${nameOf(stale)} has changed since ${since}.`);
}

export const untangleFeature: Feature = (context) => {
  const { server } = context;
  answer(context, GetPlans, async (name, cancelled) => {
    const plans: PlannedTangle[] = [];
    for (const tangles of tanglesNamed(server, name))
      plans.push(...(await plansOf(server, tangles, cancelled)));
    return plans;
  });

  answer(context, GetNewFiles, async (name, signal) => {
    const [folder, query] = await stepNamed(server, name, signal);
    const { files, objection } = await server.advisor.ask(folder, 'newFiles', query, { signal });
    return { files: files.map((file) => ({ ...file, planned: server.uris.uri(file.planned) })), objection };
  });

  answer(context, GetOfferEdits, async (name, cancelled) => {
    const { change, doubt } = await offeredChange(server, name, cancelled);
    const files = change.map(({ file, before, edits }) => ({
      uri: server.uris.uri(file),
      isNew: before === undefined,
      version: server.versionOf(file),
      edits: textEdits(before ?? '', edits),
    }));
    return { doubt, files };
  });

  const steps = new Map<string, PreviewedStep>();
  const stepWith = (id: string): PreviewedStep => {
    const step = steps.get(id);
    if (!step)
      throw new Error('The server no longer knows that step. If it was applied, run "roundtrip undo".');
    return step;
  };

  answer(context, PreviewStep, async (name, cancelled) => {
    const offered = await offeredChange(server, name, cancelled);
    const id = randomUUID();
    steps.set(id, new PreviewedStep(server, name, offered));
    if (steps.size > MAX_REMEMBERED_STEPS) {
      const oldestFirst = [...steps].slice(0, -1);
      const [dropped] = oldestFirst.find(([, step]) => !step.isApplied) ?? oldestFirst[0];
      steps.delete(dropped);
    }
    const files = offered.change.map((each) => ({
      uri: server.uris.uri(each.file),
      before: each.before,
      after: textAfter(each),
    }));
    const { title, canRename, doubt } = offered;
    return { id, title, canRename, doubt, files };
  });

  answer(context, ApplyStep, async ({ id }, cancelled) => {
    const step = stepWith(id);
    demandCurrent(server, step.offered.change, 'the preview. Choose the step again');
    // A change to any other file can alter the edits too, or make a safe step unsafe.
    if (!isDeepStrictEqual(await offeredChange(server, step.name, cancelled), step.offered))
      throw new Error('The step has changed since the preview. Choose it again.');
    return step.write();
  });
  answer(context, UndoStep, ({ id }) => stepWith(id).undo());
  answer(context, RedoStep, ({ id }) => stepWith(id).write());
};
