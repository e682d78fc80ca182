// An objection in words. It quotes the code that it is about.
import type { State } from '../../analysis/loading/footprints/footprint';
import { Lines } from '../../common/lines';
import type { Range } from '../../common/range';
import type { Excerpt, Objection } from './objection';
import type { Today } from './today';

const MAX_QUOTED = 60;

/** The line on which some code starts, or a long line from there on, as in "`register(plugin)` (src/app.ts:12)". */
export function quote(text: string, { start, end }: Range, path: string): string {
  if (start === end) return `the code of ${path}`;
  const lines = new Lines(text);
  const line = lines.lineOf(start);
  const lineEnd = start + lines.lengthOn(line, start, text.length);
  const whole = text.slice(lines.startOf(line), lineEnd).trim();
  const code = (whole.length > MAX_QUOTED ? text.slice(start, lineEnd).trim() : whole).replace(/[;,]$/, '');
  const shown =
    code.length > MAX_QUOTED
      ? `${[...code.slice(0, 2 * MAX_QUOTED)].slice(0, MAX_QUOTED - 1).join('')}…`
      : code;
  return `\`${shown}\` (${path}:${line + 1})`;
}

export function quoteCode({ operation: { file }, at }: Excerpt, { declarations }: Today): string {
  return quote(declarations.text(file), at, declarations.shortName(file));
}

export function reasonFor(objection: Objection, today: Today): string {
  const name = today.declarations.shortName;
  return `when ${name(objection.way.file)} loads, ${quoteCode(objection.code, today)} ${predicateOf(objection, today, name)}`;
}

function predicateOf(objection: Objection, today: Today, name: (file: string) => string): string {
  const called = ({ name: own, owner }: State): string | undefined =>
    own === 'default' && owner ? `the default export of ${name(owner.file)}` : own;
  switch (objection.kind) {
    case 'early-use':
      return `${objection.breaks ? 'would' : 'might'} use ${called(objection.variable)} before it is initialised`;
    case 'no-longer-early':
      return `may use ${called(objection.variable)} before it is initialised today, and would no longer`;
    case 'overtakes':
      return `would run before ${called(objection.variable)} is initialised, and may call a function that uses it`;
    case 'unprovided':
      return `would run before ${name(objection.provider.file)} provides ${objection.name}`;
    case 'lost':
      return 'would no longer run';
    case 'gained':
      return 'would run, which it does not today';
    case 'swapped':
      return `would run before ${quoteCode(objection.other, today)}, not after it`;
    case 'postponed':
      return `would wait until ${name(objection.later)} is imported, and may read other values then`;
    case 'advanced':
      return `would no longer wait until ${name(objection.later)} is imported, and may read other values`;
  }
}
