// Writes one change after another to the same files, for a command to judge, as a single run for `undo`.
import type { SourceChange } from '../../common/source-change';
import { readWhole, realPath } from '../disk';
import { attempt, bytesAt, isSame } from './file-system';
import { clearUpAfterKilledRuns, dropOldRecords, HEARTBEAT_MS, type RunRecord } from './journal';
import { refusal, type Replacement } from './replacement';
import { holdingSignals } from './signals';
import { replaceAll } from './transaction';
import { createRecord, replacementsFor } from './write-change';

/** By file: its bytes before something changed it. Nothing if it was not there. */
export type Originals = ReadonlyMap<string, Buffer | undefined>;

/** Notes some files' bytes. The function that it gives finds those that have changed since, each with its old bytes. */
export function watchForChanges(files: Iterable<string>): () => Originals {
  const ifReadable = (file: string): Buffer | undefined => {
    const bytes = readWhole(file);
    return Buffer.isBuffer(bytes) ? bytes : undefined;
  };
  const noted = Array.from(new Set(files), (file) => [file, ifReadable(file)] as const);
  return () => new Map(noted.filter(([file, bytes]) => !isSame(bytes, ifReadable(file))));
}

/** What a trial has written. Each `from` is from before the first trial. */
interface State {
  /** In the order of writing. */
  readonly changed: readonly Replacement[];
  /** The files of earlier trials that the command changes whatever the steps. They too must be put back for later ones. */
  readonly others: readonly Replacement[];
}

const START: State = { changed: [], others: [] };

/**
 * Each change is made for the files as they are at the start, so a trial is taken back before the next one is worked
 * out. What the command does to a trial's files is taken back with it, and kept with it.
 */
export class Trials {
  private record?: RunRecord;
  private current = START;
  private passed = START;
  private readonly originals: Originals;
  /** By file: the bytes at the start of those among `originals` that a trial has written. */
  private readonly reformatted = new Map<string, Buffer | undefined>();

  /** `originals` has the old bytes of the files that the command changed when it ran before any trial. */
  constructor(
    private readonly root: string,
    originals: Originals,
  ) {
    clearUpAfterKilledRuns();
    this.originals = new Map(Array.from(originals, ([file, bytes]) => [realPath(file), bytes]));
  }

  /** The files must be as at the start. The change is kept unless `judge` gives a failure, and stays on disk either way. */
  async tryChange<Failure>(
    change: SourceChange,
    judge: () => Promise<Failure | undefined>,
  ): Promise<Failure | undefined> {
    const changed = replacementsFor(change);
    for (const { file, from } of changed) if (this.originals.has(file)) this.reformatted.set(file, from);
    const others = [...this.reformatted]
      .filter(([file]) => !changed.some((each) => each.file === file))
      .map(([file, bytes]) => ({ file, from: bytes, to: bytes }));
    this.enter({ changed, others });
    const heartbeat = setInterval(() => attempt(() => this.record?.touch()), HEARTBEAT_MS);
    try {
      const failure = await judge();
      if (failure === undefined)
        this.passed = this.current = { changed: asOnDisk(changed), others: asOnDisk(others) };
      return failure;
    } finally {
      clearInterval(heartbeat);
    }
  }

  /** Brings the files back to the start. */
  takeBack(): void {
    const { changed, others } = this.current;
    this.put([...others, ...changed].map((each) => ({ ...each, to: each.from })).reverse(), true);
    this.current = START;
  }

  /** Leaves the last state that passed. */
  finish(): void {
    if (this.current !== this.passed) {
      this.takeBack();
      const edited = this.passed.changed.find(({ file, from }) => !isSame(from, bytesAt(file)));
      if (edited) {
        this.record?.remove();
        throw refusal(edited.file, 'it has changed since it was read');
      }
      this.enter(this.passed);
    }
    const { record, passed } = this;
    if (passed.changed.length === 0) return record?.remove();
    record?.revise(this.fromOriginals(passed.changed), false);
    record?.mark('done');
    attempt(dropOldRecords);
  }

  private enter(state: State): void {
    const { changed, others } = state;
    const recorded = [...others, ...this.fromOriginals(changed)];
    if (recorded.length === 0) return;
    if (this.record) this.record.revise(recorded, true);
    else this.record = createRecord(this.root, recorded, true);
    this.current = state;
    this.put([...others, ...changed]);
  }

  /** Gives each file its `to`, whatever it holds now. */
  private put(wanted: readonly Replacement[], isUndo = false): void {
    const { record } = this;
    if (!record) return;
    const replacements = wanted
      .map((each) => ({ ...each, from: bytesAt(each.file), like: each.from ? undefined : each.like }))
      .filter(({ from, to }) => !isSame(from, to));
    holdingSignals(() => {
      try {
        replaceAll(record.id, replacements, isUndo);
      } finally {
        attempt(() => {
          record.removeStagedFiles();
          record.touch();
        });
      }
    });
  }

  private fromOriginals(replacements: readonly Replacement[]): Replacement[] {
    const { originals } = this;
    return replacements.map((each) =>
      originals.has(each.file) ? { ...each, from: originals.get(each.file) } : each,
    );
  }
}

const asOnDisk = (replacements: readonly Replacement[]): Replacement[] =>
  replacements.map((each) => ({ ...each, to: bytesAt(each.file) }));
