import { Disposable } from 'vscode';
import { type OfferName, PreviewStep, type StepName } from '../../../server/src/protocol/untangle';
import { command } from '../commands';
import type { Connection } from '../connection';
import { StepHistory } from './history';
import { withChosenNames } from './name-files';
import { pickOffer } from './pick-offer';
import { Preview } from './preview';

const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export function untangle(connection: Connection): Disposable {
  const preview = new Preview();
  const history = new StepHistory(connection);

  /** Takes an `OfferName` to preview that offer, or a `TangleName` to ask which of that tangle's. With neither it lists all. */
  async function choose(given?: Partial<Record<keyof OfferName, unknown>>): Promise<void> {
    const tangle = { graph: text(given?.graph), vertex: text(given?.vertex), file: text(given?.file) };
    const title = text(given?.title);
    const offer = title === undefined ? await pickOffer(connection, tangle) : { ...tangle, title };
    if (offer) await show(offer);
  }

  /** The preview that is being opened. A double click asks for the same one twice. */
  let opening: { key: string; done: Promise<void> } | undefined;

  async function show(name: StepName): Promise<void> {
    const key = JSON.stringify(name);
    if (opening?.key === key) return void (await opening.done.catch(() => undefined));
    const earlier = opening?.done.catch(() => undefined);
    const open = async (): Promise<void> => {
      await earlier;
      await preview.show({ ...(await connection.request(PreviewStep, name)), name });
    };
    const own = (opening = { key, done: open() });
    await own.done.finally(() => (opening = opening === own ? undefined : opening));
  }

  async function rename(): Promise<void> {
    const step = preview.shown;
    if (!step?.canRename) throw new Error('No step with a new file to rename is being previewed.');
    const renamed = await withChosenNames(connection, step.name);
    if (renamed) await show(renamed);
  }

  async function apply(): Promise<void> {
    const step = await preview.close();
    if (!step) throw new Error('No step is being previewed. Choose one with "Roundtrip: Untangle".');
    await history.apply(step);
  }

  return Disposable.from(
    preview,
    history,
    command('untangle', choose),
    command('applyStep', apply),
    command('renameNewFile', rename),
    command('discardStep', () => preview.close()),
    command('undoStep', () => history.undo()),
    command('redoStep', () => history.redo()),
  );
}
