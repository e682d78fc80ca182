// What a CommonJS file does at load, apart from requiring and exporting: the statements that `verify` compares.
import type { Range } from '../../../common/range';
import {
  type CodeWriter,
  lazily,
  type Request,
  type Statement,
  TOP_LEVEL,
  WHOLE_EXPORTS,
} from '../../load-program';
import type { Node, Outermost } from '../outline/syntax';
import type { CommonJs } from './module';
import type { Requiring } from './requires';

export interface Compiling {
  readonly text: string;
  /** For a statement that is taken as it is. */
  readonly statementOf: (node: Node) => Statement;
  readonly writeValue: (out: CodeWriter, node: Node) => void;
}

export function statementsIn(
  module: CommonJs,
  outermost: readonly Outermost[],
  compiling: Compiling,
): Statement[] {
  const { text, statementOf, writeValue } = compiling;
  /** `exports.a = value` counts as `const a = value`. */
  const declaring = (name: string, value: Node, { start, end }: Range): Statement => ({
    start,
    end,
    declares: [name],
    isHoisted: false,
    source: () => text.slice(start, end).replace(/\r\n?/g, '\n'),
    code: lazily((out) => {
      writeValue(out, value);
      out.add({ op: 'store', name, hops: TOP_LEVEL });
    }),
  });

  return outermost.flatMap((statement) => {
    const { node } = statement;
    if (!node) return [];
    if (module.isValue && module.replacing?.statement === statement)
      return declaring(WHOLE_EXPORTS, module.replacing.replacement as Node, node);
    if (module.statements.some((each) => each.statement === statement))
      return module.exports.flatMap((each) =>
        each.statement === statement && each.kind === 'inline' ? declaring(each.local, each.value, each) : [],
      );
    const requirings = module.requirings.filter((each) => each.statement === statement);
    if (requirings.length === 0) return statementOf(node);
    return (node.type === 'variables' ? node.declarators : []).flatMap((declarator) => {
      const { target, value } = declarator;
      const requiring = requirings.find(({ start }) => start === target.start);
      if (requiring) return bindingsOf(requiring);
      return statementOf({
        ...node,
        declarators: [declarator],
        start: target.start,
        end: (value ?? target).end,
      } as Node);
    });
  });
}

/** One for each name, as a change may take some of them from elsewhere. */
const bindingsOf = ({ start, end, argument, specifier, names }: Requiring): Statement[] =>
  names.map(({ name, local }) => ({
    start,
    end,
    declares: [local],
    isHoisted: false,
    isImport: true,
    source: () => JSON.stringify([local, specifier, name]),
    code: lazily((out) => {
      out.add({ op: 'require', specifier, at: argument });
      if (name !== '*') out.add({ op: 'get', key: name, at: argument });
      out.add({ op: 'store', name: local, hops: TOP_LEVEL });
    }),
  }));

export function requestsIn(module: CommonJs | undefined): Request[] {
  const { requirings = [], exports = [] } = module ?? {};
  const passedOn = exports.flatMap((each) =>
    each.kind === 'required' ? { ...each.from, isBare: false } : [],
  );
  return [...requirings.map((each) => ({ ...each, isBare: each.names.length === 0 })), ...passedOn].map(
    ({ argument: { start, end }, specifier, isBare }) => ({ start, end, specifier, isBare }),
  );
}
