import { once } from '../../../common/memoize';
import { lineCount, type Piece } from '../../top-level';
import type { Block } from '../outline/blocks';
import { inSameScope, namesBoundBy, type Node } from '../outline/syntax';
import { mentionsIn, type PythonMention, type Spelling } from './mentions';
import { type Walk, walk } from './walk';

export interface PythonPiece extends Piece {
  readonly block: Block;
  walk(): Walk;
  mentions(): readonly PythonMention[];
}

const EMPTY_CONTAINER =
  /^(\[\]|\{\}|(\w+\.)?(dict|list|set|defaultdict|OrderedDict|deque|Weak\w+)\([\w.]*\))$/;
const OF_ITS_MODULE =
  /\b(__(name|file|package|path|spec|doc|loader)__\b|(globals|eval|exec)\(|(locals|vars)\(\))/;

export function pieceOf(file: string, block: Block, spelling: Spelling): PythonPiece {
  const { start, end, codeStart, nodes } = block;
  const { text } = spelling;
  const all = inSameScope(nodes);
  const names = [...new Set(all.flatMap(namesBoundBy).map(({ name }) => name))];
  const walked = once(() => walk(nodes));
  // `kind.__name__` is another object's.
  const code = once(() => text.slice(codeStart, end).replace(/\.\w+/g, ''));
  return {
    file,
    start,
    end,
    names,
    block,
    kind: kindOf(nodes[0], names, text),
    lines: lineCount(text, block),
    get whyFixed() {
      if (all.some(({ type }) => type === 'import')) return 'has an import';
      if (names.some((name) => name.startsWith('__')) || OF_ITS_MODULE.test(code()))
        return 'has a name that means its own module';
      return walked().isWhole ? undefined : 'has a syntax error';
    },
    walk: walked,
    mentions: once(() => mentionsIn(walked().visits, spelling)),
  };
}

function kindOf(first: Node | undefined, names: readonly string[], text: string): Piece['kind'] {
  if (first?.type === 'definition') return first.value.type;
  const value = first?.type === 'assignment' ? first.value : undefined;
  if (names.length === 0) return 'statement';
  return value && EMPTY_CONTAINER.test(text.slice(value.start, value.end)) ? 'container' : 'variable';
}
