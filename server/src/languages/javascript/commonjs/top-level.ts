// A CommonJS file's pieces, imports and exports, in the terms of an ES module.
import { groupBy } from '../../../common/group-by';
import type { Range } from '../../../common/range';
import type { Link } from '../../language';
import { WHOLE_EXPORTS } from '../../load-program';
import { ANY_EXPORT, type ImportStatement, type Mention, type Piece } from '../../top-level';
import type { Stretch } from '../declarations/mentions';
import { type FileFacts, kindOfValue, type Located, ScriptPiece, statementsOf } from '../declarations/pieces';
import type { Part, ScriptOutline } from '../outline/outline';
import type { Node } from '../outline/syntax';
import { hasQuery } from '../resolve/marks';
import { CommaList } from './comma-lists';
import type { Export } from './exports';
import type { CommonJs } from './module';

/** What these globals mean depends on the file that they are in. */
const OF_THE_FILE = new Set(['__filename', 'module', 'exports', 'eval', 'arguments']);

/** A statement, or the code of one export. */
class CommonJsPiece extends ScriptPiece {
  constructor(
    { range, statement, stretch }: Located,
    facts: FileFacts,
    private readonly module: CommonJs,
    /** What differs from a plain statement. */
    private readonly own: Partial<Pick<Piece, 'names' | 'label' | 'kind' | 'alias' | 'whyFixed'>> = {},
  ) {
    super(range, statement, stretch, facts, own);
  }

  override get whyFixed(): string | undefined {
    return this.own.whyFixed ?? super.whyFixed;
  }

  /** A new file lies beside the old one, so a call of `require` means the same there. */
  protected override useOfOwnFile(): string | undefined {
    const isOfFile = ({ name, end }: Mention): boolean =>
      OF_THE_FILE.has(name) || (name === 'require' && this.facts.text[end] !== '(');
    return this.mentions().find(isOfFile)?.name;
  }

  /** `exports.a` is a mention of whatever declares `a`. */
  protected override findMentions(): Mention[] {
    const { module } = this;
    const targets = new Set(module.statements.flatMap((each) => each.targets.map(({ start }) => start)));
    const required = new Set(module.requirings.flatMap(({ names }) => names.map(({ local }) => local)));
    const uses = new Map(module.memberUses.map((use) => [use.member.start, use]));
    return super.findMentions().flatMap((mention) => {
      const { member, exported } = uses.get(mention.start) ?? {};
      if (!member || !exported || exported.kind === 'required' || required.has(exported.local))
        return targets.has(mention.start) ? [] : mention;
      return { ...mention, name: exported.local, end: member.end, exportedAs: exported.name };
    });
  }
}

export function commonJsPieces(module: CommonJs, part: Part, facts: FileFacts): ScriptPiece[] {
  const { text } = facts;
  const requirings = groupBy(module.requirings, ({ statement }) => statement);
  const exports = groupBy(module.exports, ({ statement }) => statement);
  const required = new Set(module.requirings.flatMap(({ names }) => names.map(({ local }) => local)));
  /** `a: other.a` only passes a name on, so there is nothing to move. */
  const isPassedOn = (value: Node): boolean =>
    value.type === 'member' && value.object.type === 'name' && required.has(value.object.name);

  const exportPiece = (
    located: Located,
    { value, list, name, ...entry }: Export & { local: string },
  ): ScriptPiece => {
    const own = {
      names: [entry.local],
      label: `exports.${name}`,
      kind: kindOfValue(value),
      whyFixed: isPassedOn(value) ? 'only passes on a member of another file' : undefined,
    };
    if (!list) return new CommonJsPiece(located, facts, module, own);
    const property = list.properties.find(({ start }) => start === entry.start) as Range;
    const range = {
      start: new CommaList(text, list.start, list.properties).startOf(property),
      end: entry.end,
    };
    const statement = { start: entry.start, end: entry.end, node: value, heading: { exportAt: entry.start } };
    return new CommonJsPiece(
      { range, statement, stretch: within(located.stretch, entry) },
      facts,
      module,
      own,
    );
  };

  return statementsOf(part, text).flatMap((located) => {
    const { statement } = located;
    const { node } = statement;
    const value = module.replacing?.statement === statement ? module.replacing.replacement : undefined;
    if (module.isValue && value)
      return new CommonJsPiece(located, facts, module, {
        whyFixed: 'is what its file exports',
        alias: value.type === 'name' ? value.name : undefined,
      });
    if (module.statements.some((each) => each.statement === statement))
      return (exports.get(statement) ?? []).flatMap((each) =>
        each.kind === 'inline' ? exportPiece(located, each) : [],
      );
    const own = requirings.get(statement);
    if (!own) return new CommonJsPiece(located, facts, module);
    // Variables that share a statement with a `require` stay in it.
    const declarators =
      node?.type === 'variables'
        ? node.declarators.filter(({ target }) => !own.some(({ start }) => start === target.start))
        : [];
    if (declarators.length === 0) return [];
    const mentions = located.stretch.mentions.filter(
      ({ start }) => !own.some((each) => each.start <= start && start < each.end),
    );
    const rest = {
      ...located,
      statement: { ...statement, node: { ...node, declarators } as Node },
      stretch: { ...located.stretch, mentions },
    };
    return new CommonJsPiece(rest, facts, module, { whyFixed: 'shares its statement with a require' });
  });
}

function within({ mentions, metadata, types, bodies }: Stretch, { start, end }: Range): Stretch {
  const isInside = (each: Range): boolean => start <= each.start && each.start < end;
  return {
    mentions: mentions.filter(isInside),
    metadata: metadata.filter(isInside),
    types: types.filter(isInside),
    bodies: bodies.filter(isInside),
  };
}

/** From each exported name to the local one. */
export const exportedLocals = ({ exports, isValue }: CommonJs): [string, string][] => [
  ...exports.flatMap((each): [string, string][] =>
    each.kind === 'required' ? [] : [[each.name, each.local]],
  ),
  ...(isValue ? [[ANY_EXPORT, WHOLE_EXPORTS] satisfies [string, string]] : []),
];

/** `linkAt` gives the link of the specifier at an offset. */
export function commonJsImports(
  { requirings, exports }: CommonJs,
  { text }: ScriptOutline,
  linkAt: (offset: number) => Link | undefined,
): ImportStatement[] {
  const statementOf = (
    { start, end }: Range,
    argument: Range,
    specifier: string,
    names: ImportStatement['names'],
    isStar = false,
  ): ImportStatement => {
    const link = linkAt(argument.start);
    const isOdd =
      link?.isUnfollowed === true ||
      link?.ignoredBy !== undefined ||
      hasQuery(specifier) ||
      /^\s*\)/.test(text.slice(end, end + 20));
    const isPlain = names.length > 0 && !isOdd && (names.length === 1 || names[0].local !== undefined);
    return { start, end, specifier, link, names, isStar, onlyTypes: false, isPlain };
  };
  const passedOn = groupBy(
    exports.filter((each) => each.kind === 'required'),
    ({ from }) => from.argument,
  );
  return [
    ...requirings.map((each) =>
      statementOf(
        each,
        each.argument,
        each.specifier,
        each.names.map(({ name, local }) => ({ name, local, isType: false })),
      ),
    ),
    ...Array.from(passedOn, ([argument, entries]) => {
      const [{ name, from, value }] = entries;
      const names = entries.map((each) => ({ name: from.name, exportedAs: each.name, isType: false }));
      return statementOf(
        value,
        argument,
        from.specifier,
        name === ANY_EXPORT ? [] : names,
        name === ANY_EXPORT,
      );
    }),
  ];
}
