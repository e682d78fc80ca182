import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { nameOf, relativePath, resolvePath } from '../../common/paths';
import { type SourceChange, textAfter } from '../../common/source-change';
import {
  ApplyStep,
  GetNewFiles,
  GetOfferEdits,
  GetPlans,
  PreviewStep,
  RedoStep,
  type StepName,
  type StepPreview,
  type TangleName,
  UndoStep,
} from '../../protocol/untangle';
import { withBaselines } from '../../refactor/baseline';
import { planView } from '../../refactor/plan/offers';
import { readSourceText } from '../../workspace/contents';
import { answer, type Feature } from '../feature';
import { graphAt, keyOf } from '../graphs';
import { namesFor, offeredSteps, safeStepsView } from '../offered-steps';
import { type Planned, plansIn } from '../plans';
import { type OfferedChange, PreviewedStep } from '../previewed-step';
import { offeredRepair } from '../repairs';
import type { Server } from '../server';
import { textEdits } from '../text-edits';

/** Each holds the texts of its files. */
const MAX_REMEMBERED_STEPS = 50;

async function plansNamed(server: Server, { graph, vertex, file }: TangleName): Promise<Planned[]> {
  if (file !== undefined) {
    const path = server.uris.path(file) ?? file;
    const folder = server.folderOf(path);
    return folder ? plansIn(server, folder, path) : [];
  }
  const plans: Planned[] = [];
  for (const folder of graph === undefined ? server.folders : [graphAt(server, graph).folder])
    plans.push(...(await plansIn(server, folder, vertex && resolvePath(folder.path, vertex))));
  return plans;
}

type TitledChange = OfferedChange & Pick<StepPreview, 'title' | 'canRename'>;

/** The one source of a step's edits. */
async function offeredChange(server: Server, name: StepName): Promise<TitledChange> {
  if ('title' in name && name.file !== undefined) {
    const repair = await offeredRepair(server, name.file, name.title);
    if (repair) return { ...repair, title: name.title, canRename: false };
  }
  const offered = offeredSteps(await plansNamed(server, name), name);
  const { names, objection } = namesFor(server, offered, name.names);
  if (objection) throw new Error(objection);
  const { folder } = offered.planned;
  const taken = offered.taken(names);
  const change = withBaselines(folder.project, taken.change);
  demandCurrent(server, change, 'it was read. Try again');
  return { ...taken, change, root: folder.path, canRename: offered.newFiles.length > 0 };
}

function demandCurrent(server: Server, change: SourceChange, since: string): void {
  const changed = change.find(({ file, before }) => readSourceText(file, server.buffers) !== before);
  if (changed) throw new Error(`${nameOf(changed.file)} has changed since ${since}.`);
}

export const untangleFeature: Feature = (context) => {
  const { server } = context;
  answer(context, GetPlans, async (name) =>
    (await plansNamed(server, name)).map(({ folder, plan, offers }) => ({
      graph: keyOf(folder, 'modules'),
      folder: nameOf(folder.path),
      folderUri: server.uris.uri(folder.path),
      plan: planView(plan, offers, folder.path),
      safe: safeStepsView(plan),
    })),
  );

  answer(context, GetNewFiles, async (name) => {
    const offered = offeredSteps(await plansNamed(server, name), name);
    const { names, objection } = namesFor(server, offered, name.names);
    const files = offered.newFiles.map(({ path, pieces }) => ({
      planned: server.uris.uri(path),
      name: nameOf(names.get(path) ?? path),
      from: relativePath(offered.planned.folder.path, pieces[0].file),
      declarations: [...new Set(pieces.flatMap((piece) => piece.names))],
    }));
    return { files, objection };
  });

  answer(context, GetOfferEdits, async (name) => {
    const { change, doubt } = await offeredChange(server, name);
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

  answer(context, PreviewStep, async (name) => {
    const offered = await offeredChange(server, name);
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

  answer(context, ApplyStep, async ({ id }) => {
    const step = stepWith(id);
    demandCurrent(server, step.offered.change, 'the preview. Choose the step again');
    // A change to any other file can alter the edits too, or make a safe step unsafe.
    if (!isDeepStrictEqual(await offeredChange(server, step.name), step.offered))
      throw new Error('The step has changed since the preview. Choose it again.');
    return step.write();
  });
  answer(context, UndoStep, ({ id }) => stepWith(id).undo());
  answer(context, RedoStep, ({ id }) => stepWith(id).write());
};
