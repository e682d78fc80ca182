// The code of a random program, before it is put into files.
import type { Random } from '../../../server/src/graph/random';
import * as constructs from './disguises';
import { ALIASES, STATES } from './states';

/** Top-level statements that stay together in one file. */
export interface Unit {
  statements: string[];
  /** The names that it declares. Each is unique in the program, and ends in `_` and a number. */
  names: string[];
  /** An expression that shows what it holds. */
  use?: string;
  /** Whether all that it mentions has to be initialised when it runs, and all that those mention in turn. */
  readsAtLoad: boolean;
  isType?: boolean;
}

export const NAME = /\b[a-z]+_\d+\b/g;

export class Dice {
  constructor(private readonly random: Random) {}

  below = (count: number) => this.random.below(count);
  chance = (share: number) => this.random.fraction() < share;
  pick = <Item>(items: readonly Item[]) => items[this.below(items.length)];
  shuffled = <Item>(items: readonly Item[]) =>
    Array.from(this.random.shuffle(Int32Array.from(items.keys())), (index) => items[index]);
}

/** A unit comes after those that it needs at load. */
export function randomUnits(dice: Dice, typescript: boolean): Unit[] {
  const { below, chance, pick } = dice;
  const units: Unit[] = [];
  let lastNumber = 0;

  /** Returns a function that fills in a template, with the same new names each time. */
  const newNames = (stem: string, expression = '') => {
    const names = new Map([...'sabc'].map((letter) => [`$${letter}`, `${stem}_${++lastNumber}`]));
    return (template: string) =>
      template.replace(/\$[sabc]\b|EXPR/g, (placeholder) => names.get(placeholder) ?? expression);
  };
  const add = (fill: (template: string) => string, templates: string[], rest: Partial<Unit> = {}) => {
    const names = [...new Set(templates.join().match(/\$[sabc]\b/g))].map(fill);
    if (templates.length > 0)
      units.push({ statements: templates.map(fill), names, readsAtLoad: false, ...rest });
  };
  const addSite = ([use, ...statements]: constructs.Site, expression: string, readsAtLoad = true) => {
    const fill = newNames('value', expression);
    add(fill, statements, { use: use && fill(use), readsAtLoad });
  };

  const disguised = (expression: string, isWrite: boolean): string => {
    const [trigger, ...declare] = pick(
      typescript && chance(0.2)
        ? constructs.TYPESCRIPT_DISGUISES
        : isWrite && chance(0.25)
          ? constructs.DISGUISES_OF_WRITES
          : constructs.DISGUISES,
    );
    const fill = newNames('helper', expression);
    add(fill, declare);
    return chance(0.1) ? disguised(fill(trigger), isWrite) : fill(trigger);
  };
  const runAtLoad = (expression: string, isWrite: boolean) => {
    const sites =
      typescript && chance(0.35)
        ? constructs.TYPESCRIPT_SITES
        : isWrite && chance(0.3)
          ? constructs.SITES_OF_WRITES
          : constructs.SITES;
    addSite(pick(sites), expression);
  };

  /** Two or three operations on one state, whose order matters. */
  const addRace = () => {
    const state = pick(STATES);
    const fill = newNames('state');
    add(fill, state.declare);
    const operation = (templates: string[]) => {
      let template = pick(templates).replaceAll('VALUE', String(100 + ++lastNumber));
      if (state.isObject && chance(0.2)) {
        const fillAlias = newNames('alias', fill('$s'));
        add(fillAlias, pick(ALIASES), { readsAtLoad: true });
        template = template.replaceAll('$s', fillAlias('$a'));
      }
      return fill(template);
    };
    const areWrites = dice.shuffled([true, chance(0.25), ...(chance(0.4) ? [chance(0.5)] : [])]);
    const hidden = below(areWrites.length + 1);
    areWrites.forEach((isWrite, index) => {
      const expression = operation(isWrite ? state.writes : state.reads);
      runAtLoad(index === hidden || chance(0.15) ? disguised(expression, isWrite) : expression, isWrite);
    });
    if (chance(0.6)) addSite(['$a()', 'function $a() {\n  return EXPR;\n}'], operation(state.reads), false);
  };

  /** A read that depends only on whether its variable has been initialised. */
  const addInitialisation = () => {
    const keyword = pick(['const', 'const', 'let', 'var']);
    const fill = newNames('late');
    add(fill, [`${keyword} $a = ${++lastNumber};`], { use: fill('$a') });
    const read = chance(0.6) ? disguised(fill('$a'), false) : fill('$a');
    if (keyword === 'var') addSite(pick(constructs.SITES), chance(0.3) ? `(typeof ${read})` : read, false);
    else if (chance(0.5)) addSite(pick(constructs.FORGIVING_SITES), read, false);
    else runAtLoad(read, false);
  };

  const addHarmless = () => {
    const number = String(++lastNumber);
    const fill = newNames('plain', number);
    const [use, ...statements] = pick(HARMLESS);
    add(fill, statements, { use: fill(use) });
    if (chance(0.2)) addSite(['$a', 'const $a = [EXPR];'], fill(use));
    else if (statements[0].startsWith('class') && chance(0.6))
      addSite(['new $a().size()', 'class $a extends EXPR {}'], fill('$a'));
  };

  // Most programs have a single race, so that one construct which is missed changes the output.
  const races = pick([0, 1, 1, 1, 1, 1, 1, 1, 2, 4]);
  const parts = [
    ...Array<() => void>(races).fill(addRace),
    ...Array<() => void>(races === 0 ? 2 : Number(chance(0.2))).fill(addInitialisation),
    ...Array<() => void>(2 + below(3)).fill(addHarmless),
  ];
  for (const addPart of dice.shuffled(parts)) addPart();
  if (chance(0.06))
    units.splice(below(units.length), 0, { statements: ['await 0;'], names: [], readsAtLoad: false });
  const types = Array.from({ length: typescript ? 1 + below(3) : 0 }, () => `shape_${++lastNumber}`);
  for (const name of types)
    units.push({ statements: [`type ${name} = unknown;`], names: [name], readsAtLoad: false, isType: true });

  // Functions that use all this, and each other, but are not called at load. They make the cycles.
  const values = units.flatMap(({ use }) => use ?? []);
  const kept = values.filter((use) => use.includes('value_'));
  const users = Array.from({ length: 4 + below(5) }, () => `user_${++lastNumber}`);
  users.forEach((name, index) => {
    const callable = chance(0.15) ? users : users.slice(0, index);
    const used = [
      kept[index] ?? pick(values),
      ...(chance(0.5) ? [pick(values)] : []),
      ...(callable.length > 0 && chance(0.7) ? [`${pick(callable)}(depth - 1)`] : []),
    ];
    const body = `depth > 0 ? [${used.join(', ')}] : []`;
    const signature = `(depth)${typescript && chance(0.6) ? `: ${pick(types)}` : ''}`;
    const statement = chance(0.6)
      ? `function ${name}${signature} {\n  return ${body};\n}`
      : `const ${name} = ${signature} => (${body});`;
    const unit = { statements: [statement], names: [name], use: `${name}(5)`, readsAtLoad: false };
    units.splice(below(units.length + 1), 0, unit);
  });
  return units;
}

const HARMLESS: [use: string, ...statements: string[]][] = [
  ['$a', 'const $a = EXPR;'],
  ['$a', "const $a = 'text EXPR';"],
  ['$a', 'const $a = 2 * EXPR;'],
  ['$a.size', 'const $a = { size: EXPR };'],
  ['$a[1]', 'const $a = [0, EXPR];'],
  ['$a.size', 'const $a = Object.freeze({ size: EXPR });'],
  ['$a.size', 'const $a = new Set([EXPR]);'],
  ['$a()', 'function $a() {\n  return EXPR;\n}'],
  ['$a', 'const $b = (size) => size + 1;', 'const $a = $b(EXPR);'],
  ['$a', 'const $a = /*#__PURE__*/ identity(EXPR);'],
  ['new $a().size()', 'class $a {\n  size() {\n    return EXPR;\n  }\n}'],
  ['new $a().size()', 'class $a {\n  #size = EXPR;\n  size() {\n    return this.#size;\n  }\n}'],
];
