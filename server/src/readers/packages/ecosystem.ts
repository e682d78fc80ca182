import type { EdgeKind, Problem, Span } from '../../common/edge';
import type { FileTree } from '../../common/file-tree';
import { Lines } from '../../common/lines';
import { attempt, type Range, Refusal } from '../refusal';

/** In MiB. */
const MAX_MANIFEST_SIZE = 16;

/** A dependency on another package of the workspace, or on one that should be there. */
export interface Dependency {
  /** The name or path as it is written. */
  readonly specifier: string;
  readonly kind: EdgeKind;
  readonly range: Range;
  /** The file that `range` is in, if it is not the package's own manifest. */
  readonly writtenIn?: string;
  /** The manifest it leads to. Absent when it looks local but leads nowhere. */
  readonly target?: string;
}

export interface Package {
  /** The path of its manifest, which a Gradle project may do without. */
  readonly file: string;
  readonly name: string;
  readonly dependencies: readonly Dependency[];
}

/** Reads all the manifests of one package manager. */
export type EcosystemReader = (files: readonly string[], manifests: Manifests) => Package[];

/** Access to manifests that turns whatever is wrong with one into a problem. */
export class Manifests {
  readonly problems = new Map<string, Problem>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly lines = new Map<string, Lines>();

  constructor(readonly tree: FileTree) {}

  /** Undefined when the file is missing, or `interpret` refuses it. */
  read<Result>(file: string, interpret: (text: string) => Result): Result | undefined {
    if (!this.texts.has(file)) this.texts.set(file, this.tree.text(file));
    const text = this.texts.get(file);
    if (text === undefined) return undefined;
    const read = attempt(text, () => {
      if (text.length <= MAX_MANIFEST_SIZE * 2 ** 20) return { result: interpret(text) };
      throw new Refusal(`The file is larger than the limit of ${MAX_MANIFEST_SIZE} MiB for manifests`);
    });
    if ('result' in read) return read.result;
    if (read.outcome !== 'other-format') this.problems.set(file, read.problem);
    return undefined;
  }

  /** By file, for those that can be read. */
  readAll<Result>(
    files: readonly string[],
    interpret: (text: string, file: string) => Result,
  ): Map<string, Result> {
    const results = new Map<string, Result>();
    for (const file of files) {
      const result = this.read(file, (text) => interpret(text, file));
      if (result !== undefined) results.set(file, result);
    }
    return results;
  }

  span(file: string, { start, end }: Range): Span {
    const lines = this.lines.get(file) ?? new Lines(this.texts.get(file) ?? '');
    this.lines.set(file, lines);
    return lines.span(start, end);
  }
}

/** The files that go by each name. */
export function filesByName<Manifest>(
  manifests: ReadonlyMap<string, Manifest>,
  nameOf: (manifest: Manifest) => string | undefined,
): Map<string | undefined, string[]> {
  const files = new Map<string | undefined, string[]>();
  for (const [file, manifest] of manifests) {
    const name = nameOf(manifest);
    if (!files.get(name)?.push(file)) files.set(name, [file]);
  }
  return files;
}
