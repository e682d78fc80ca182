import type { EdgeKind } from '../../server/src/common/edge';
import type { Subject } from '../../server/src/protocol/spanner';
import { withVisibleControls } from '../../server/src/reports/drawing';

type Noun = readonly [one: string, many: string];

export interface Words {
  readonly vertex: Noun;
  readonly edge: Noun;
  /** What a cut counts, if not edges. */
  readonly cause?: Noun;
  /** Before the counts of edges out of and into a vertex. */
  readonly degrees: readonly [out: string, into: string];
  /** The kinds of edge that can be switched on, what they are called, and what they are. */
  readonly kinds: Partial<Record<EdgeKind, readonly [name: string, meaning: string]>>;
}

const IMPORT_KINDS: Words['kinds'] = {
  lazy: ['lazy', 'imports that run later: import(), or one inside a function'],
  type: ['type', 'imports that only the type checker sees'],
};

export const WORDS: Record<Subject, Words> = {
  modules: {
    vertex: ['file', 'files'],
    edge: ['import', 'imports'],
    degrees: ['imports', 'imported by'],
    kinds: IMPORT_KINDS,
  },
  folders: {
    vertex: ['folder or file', 'folders and files'],
    edge: ['dependency', 'dependencies'],
    cause: ['import', 'imports'],
    degrees: ['imports from', 'imported by'],
    kinds: IMPORT_KINDS,
  },
  namespaces: {
    vertex: ['package', 'packages'],
    edge: ['dependency', 'dependencies'],
    cause: ['import', 'imports'],
    degrees: ['uses', 'used by'],
    kinds: { lazy: ['tests', 'the imports of tests, and of Go files for other platforms'] },
  },
  packages: {
    vertex: ['package', 'packages'],
    edge: ['dependency', 'dependencies'],
    degrees: ['depends on', 'needed by'],
    kinds: { lazy: ['development', 'dependencies that are needed only to build or test'] },
  },
  declarations: {
    vertex: ['declaration', 'declarations'],
    edge: ['mention', 'mentions'],
    degrees: ['mentions', 'mentioned by'],
    kinds: {},
  },
  file: {
    vertex: ['vertex', 'vertices'],
    edge: ['edge', 'edges'],
    degrees: ['leads to', 'reached from'],
    kinds: {},
  },
};

const WHOLE = new Intl.NumberFormat('en-US');
const ROUNDED = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 4 });

/** Weights run from tiny to huge, and their sums gather rounding noise. */
export const numeral = (value: number): string => (Number.isInteger(value) ? WHOLE : ROUNDED).format(value);

/** What this kind of edge is called here. */
export const kindName = ({ kinds }: Words, kind: EdgeKind): string => kinds[kind]?.[0] ?? kind;

export const count = (amount: number, [one, many]: Noun): string =>
  `${numeral(amount)} ${amount === 1 ? one : many}`;

/** Rounded up, so that "no more than" stays true. */
export const factor = (ratio: number): string => `${numeral(Math.ceil(ratio * 10 - 1e-6) / 10)}×`;

/** Drops the middle of a long text: names mostly differ at their ends. */
export function shorten(text: string, limit: number): string {
  const characters = [...withVisibleControls(text)];
  if (characters.length > limit) characters.splice(limit >> 1, characters.length - limit + 1, '…');
  return characters.join('');
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
