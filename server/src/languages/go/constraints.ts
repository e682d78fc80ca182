// Go's build constraints, in comments and in file names, as `go help buildconstraint` defines them.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import { allOf, anyOf, assuming, type Condition, not } from '../condition';
import { PORTS } from './ports';

const UNIX = 'aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris'.split(' ');
const SYSTEMS = new Set([...UNIX, ...'js nacl plan9 wasip1 windows zos'.split(' ')]);
const ARCHITECTURE =
  /^(386|amd64(p32)?|arm(64)?(be)?|loong64|mips(64(p32)?)?(le)?|ppc(64(le)?)?|riscv(64)?|s390x?|sparc(64)?|wasm)$/;
/** The systems that also take another's files. */
const KIN = new Map([
  ['linux', 'android'],
  ['solaris', 'illumos'],
  ['darwin', 'ios'],
]);
/** By convention no build sets these. */
const NEVER_SET = new Set(['ignore', 'tools']);
/** The build whose imports are the `load` edges. */
const USUAL = new Map<string, string>([
  ['system', 'linux'],
  ['architecture', 'amd64'],
  ...['cgo', 'amd64.v1', 'goexperiment.greenteagc'].map((name) => [`tag ${name}`, 'set'] as const),
]);
const GCCGO = { setting: 'compiler', value: 'gccgo' };
/** This bounds how deep an expression nests. */
const MOST_TOKENS = 1000;

export function tag(name: string): Condition {
  const systems = name === 'unix' ? UNIX : SYSTEMS.has(name) ? [name, KIN.get(name) ?? []].flat() : undefined;
  if (systems) return anyOf(systems.map((value) => ({ setting: 'system', value })));
  if (ARCHITECTURE.test(name)) return { setting: 'architecture', value: name };
  if (name === 'gc' || name === 'gccgo') return name === 'gc' ? not(GCCGO) : GCCGO;
  // A current release has the tags of all before it.
  return /^go1\.\d+$/.test(name) || (!NEVER_SET.has(name) && { setting: `tag ${name}`, value: 'set' });
}

export const isUsual = (condition: Condition): boolean =>
  assuming(condition, ({ setting, value }) => USUAL.get(setting) === value) === true;

/** The same condition in terms of one setting, the port, so that no build pairs a system with an architecture that it lacks. */
export const onPorts = (condition: Condition): Condition =>
  typeof condition === 'boolean' ? condition : onPortsByText(JSON.stringify(condition));

/** Thousands of files share a few conditions. */
const onPortsByText = memoize((text: string): Condition => {
  const condition = JSON.parse(text) as Condition;
  const rests = PORTS.map((port) => ({
    choice: { setting: 'port', value: `${port.system}/${port.architecture}` },
    rest: assuming(condition, ({ setting, value }) =>
      setting === 'system' || setting === 'architecture' ? port[setting] === value : undefined,
    ),
  }));
  const alike = [...groupBy(rests, ({ rest }) => JSON.stringify(rest)).values()];
  if (alike.length === 1) return rests[0].rest;
  return anyOf(alike.map((group) => allOf([anyOf(group.map(({ choice }) => choice)), group[0].rest])));
});

/** What `_windows`, `_arm64` or both at the end of a file's name demand. */
export function ofFileName(name: string): Condition {
  const words = name
    .split('.')[0]
    .replace(/_test$/, '')
    .split('_')
    .slice(1);
  const [last = '', before = ''] = words.reverse();
  if (SYSTEMS.has(before) && ARCHITECTURE.test(last)) return allOf([tag(before), tag(last)]);
  return SYSTEMS.has(last) || ARCHITECTURE.test(last) ? tag(last) : true;
}

/** Nothing if they are not valid. A `go:build` line sets aside those of the older form. */
export function ofComments(lines: readonly string[]): Condition | undefined {
  const [modern, another] = lines.filter((line) => line.startsWith('go:'));
  if (modern === undefined) return allOf(lines.map(ofOlderLine));
  return another === undefined ? parse(modern.slice('go:build'.length)) : undefined;
}

/** `+build linux,386 darwin` is `linux && 386 || darwin`. A word that is no tag is taken for one that is never set. */
function ofOlderLine(line: string): Condition {
  const term = (word: string): Condition => {
    const name = word.replace(/^!/, '');
    if (word === '!' || name.startsWith('!')) return false;
    const plain = /^[\p{L}\d_.]+$/u.test(name) && tag(name);
    return name === word ? plain : not(plain);
  };
  const [, ...options] = line.split(/\s+/);
  return anyOf(options.map((option) => allOf(option.split(',').map(term))));
}

function parse(expression: string): Condition | undefined {
  const tokens = expression.match(/&&|\|\||[\p{L}\d_.]+|\S/gu) ?? [];
  let [at, isValid] = [0, tokens.length <= MOST_TOKENS];
  const take = (token: string): boolean => isValid && tokens[at] === token && ++at > 0;
  const list = (separator: string, item: () => Condition): Condition[] => {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  };
  const either = (): Condition => anyOf(list('||', () => allOf(list('&&', term))));
  function term(): Condition {
    if (take('!')) return not(term());
    if (take('(')) {
      const inner = either();
      isValid &&= take(')');
      return inner;
    }
    isValid &&= /^[\p{L}\d_.]/u.test(tokens[at] ?? '');
    return tag(tokens[at++] ?? '');
  }
  const condition = either();
  return isValid && at === tokens.length ? condition : undefined;
}
