// How a CommonJS file writes its requires and its lists, and the text of more in that manner.
import { groupBy } from '../../../../common/group-by';
import { indentAt, lineEndOf } from '../../../fix';
import type { WantedName } from '../../../rearrangement';
import { CommaList, startsLine } from '../../commonjs/comma-lists';
import { type CommonJs, treeOf } from '../../commonjs/module';
import type { Requiring } from '../../commonjs/requires';
import { isWord } from '../../outline/nodes';
import type { ObjectNode } from '../../outline/syntax';
import type { Style } from '../import-style';
import type { Writing } from '../writing';

export class Manner {
  readonly text: string;
  readonly lineEnd: string;
  readonly semicolon: string;
  /** The project's, for what the file does not show. */
  readonly style: Style;
  private readonly padding: string;
  private readonly wrapping: NonNullable<Style['wrapping']>;

  constructor(
    readonly module: CommonJs,
    private readonly writing: Writing,
  ) {
    const { text } = writing.outline;
    const usual = (this.style = writing.styleOf());
    const { requirings, statements } = module;
    const lists = treeOf(writing.outline).nodes.filter(
      (node): node is ObjectNode => node.type === 'object' && node.properties.length > 0,
    );
    const inLine = lists.find(({ start, end }) => !text.slice(start, end).includes('\n'));
    const spread = lists.find(({ properties }) => startsLine(text, properties[0].start));
    const model = requirings.at(0) ?? statements.at(0);
    [this.text, this.lineEnd] = [text, lineEndOf(text)];
    this.semicolon = model ? (text[model.statement.end - 1] === ';' ? ';' : '') : usual.semicolon;
    this.padding = inLine ? (text[inLine.start + 1] === ' ' ? ' ' : '') : usual.padding;
    this.wrapping = {
      width: usual.wrapping?.width ?? Infinity,
      indent: spread
        ? indentAt(text, spread.properties[0].start).slice(indentAt(text, spread.start).length)
        : (usual.wrapping?.indent ?? '  '),
      lastComma: spread
        ? new CommaList(text, spread.start, spread.properties).hasLastComma
          ? ','
          : ''
        : (usual.wrapping?.lastComma ?? ''),
    };
  }

  /** The requiring that a name has in the file. */
  requiringOf({ origin }: WantedName): Requiring | undefined {
    const isOwn = origin?.file === this.writing.outline.file;
    return this.module.requirings.find(({ start }) => isOwn && start === origin.statement.start);
  }

  /** Whole statements. */
  requires(names: readonly WantedName[], like?: Requiring): string[] {
    return this.declarators(names, like).map(
      (each) => `${this.keywordOf(like ?? this.modelFor(names[0]))} ${each}${this.semicolon}`,
    );
  }

  /** `{ a, b } = require('x')`, or `a = require('x').a` where the file has it so. They take the place of `like`, if given. */
  declarators(names: readonly WantedName[], like?: Requiring): string[] {
    return [...groupBy(names, (name) => this.writing.specifierOf(name)).values()].flatMap((group) => {
      const model = like ?? this.modelFor(group[0]);
      const apart = group.filter(({ name }) => name === '*' || !this.usesPatterns(model));
      const listed = group.filter((name) => !apart.includes(name)).map(inPattern);
      const call = this.required({ ...group[0], name: '*' });
      return [
        ...apart.map((name) => `${name.local} = ${this.required(name)}`),
        ...(listed.length > 0 ? [`${this.list(listed, `const  = ${call};`.length)} = ${call}`] : []),
      ];
    });
  }

  /** `require('x').a`. */
  required(wanted: WantedName): string {
    const { text, module, writing } = this;
    const model =
      module.requirings.at(0) ??
      module.exports.flatMap((each) => (each.kind === 'required' ? each.from : [])).at(0);
    const quote = model ? text[model.argument.start] : this.style.quote;
    const quoted = (words: string): string => quote + words.replaceAll(quote, `\\${quote}`) + quote;
    const { name } = wanted;
    return `require(${quoted(writing.specifierOf(wanted))})${name === '*' ? '' : isWord(name) ? `.${name}` : `[${quoted(name)}]`}`;
  }

  /** `taken` is how much of the line the rest of the statement needs. An item may have a comment after it. */
  list(items: readonly string[], taken: number, remarks: readonly string[] = []): string {
    const { padding, lineEnd, wrapping } = this;
    const inLine = `{${padding}${items.join(', ')}${padding}}`;
    if (taken + inLine.length <= wrapping.width && !/[\r\n]/.test(inLine) && remarks.join('') === '')
      return inLine;
    const lines = items.map(
      (item, index) =>
        `${wrapping.indent}${item}${index < items.length - 1 ? ',' : wrapping.lastComma}${remarks.at(index) ?? ''}`,
    );
    return ['{', ...lines, '}'].join(lineEnd);
  }

  /** The name's own requiring, or else one of the file's that takes a name. */
  private modelFor(name: WantedName): Requiring | undefined {
    const named = this.module.requirings.filter(({ names }) => names.length > 0);
    return (
      this.requiringOf(name) ??
      named.find(({ pattern }) => pattern) ??
      named.find(({ names }) => names[0].name !== '*') ??
      named.at(0)
    );
  }

  /** Code with `var` may have to run where there are no patterns. */
  private usesPatterns(model: Requiring | undefined): boolean {
    const takingNames = [
      model,
      ...this.module.requirings.filter(({ pattern }) => pattern),
      ...this.module.requirings,
    ].find((each) => each?.names.some(({ name }) => name !== '*'));
    return takingNames ? takingNames.pattern !== undefined : this.keywordOf(model) !== 'var';
  }

  private keywordOf(model: Requiring | undefined): string {
    const declaration =
      model?.statement.node ?? this.writing.outline.atLoad.find(({ type }) => type === 'variables');
    const keyword = declaration?.type === 'variables' ? declaration.keyword : 'const';
    return keyword === 'var' || (model && keyword === 'let') ? keyword : 'const';
  }
}

export const inPattern = ({ name, local }: WantedName): string =>
  name === local ? name : `${isWord(name) ? name : JSON.stringify(name)}: ${local}`;
