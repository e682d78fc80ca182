// Random CommonJS programs whose files form cycles by accident: a declaration uses only those that were made before it.
import { Random } from '../../../server/src/graph/random';

const EXPORT_STYLES = [
  'alias',
  'alias',
  'inline',
  'inline',
  'list',
  'top list',
  'methods',
  'assign',
  'class',
] as const;
const REQUIRE_STYLES = ['whole', 'whole', 'whole', 'pattern', 'member'] as const;

interface Declared {
  name: string;
  file: number;
  kind: 'function' | 'value' | 'counter' | 'list' | 'this';
  uses: Declared[];
}

/** With `isWild`, there is state, there are effects, and exports are patched, enumerated and used through `this`. */
export function randomProgram(seed: number, isWild: boolean): Record<string, string> {
  const random = new Random(seed);
  const below = (count: number) => random.below(count);
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)];
  const chance = (percent: number) => below(100) < percent;
  const fileCount = 2 + below(4);
  const all: Declared[] = [];
  for (let index = 0, count = fileCount + 2 + below(6); index < count; index++) {
    const kind = pick([
      'function',
      'function',
      'function',
      'value',
      ...(isWild ? (['counter', 'list', 'value', 'this'] as const) : []),
    ] as const);
    const uses = all.filter(() => chance(kind === 'value' ? 12 : 35));
    all.push({ name: `d${index}`, file: index < fileCount ? index : below(fileCount), kind, uses });
  }
  const hasBarrel = chance(30);
  const files: Record<string, string> = { 'package.json': '{ "main": "main.js" }' };
  const sources = Array.from({ length: fileCount }, (_, file) => file);

  for (const file of sources) {
    const own = all.filter((each) => each.file === file);
    const wanted = pick(EXPORT_STYLES);
    const style = wanted === 'top list' && own.some(({ kind }) => kind !== 'function') ? 'assign' : wanted;
    const object =
      style === 'alias' || style === 'inline' ? pick(['exports', 'module.exports']) : 'module.exports';
    const isInline = ({ kind }: Declared) =>
      (style === 'inline' || style === 'methods') &&
      (kind === 'function' || kind === 'this' || style === 'inline');
    const end = chance(25) ? '' : ';';

    const spellings = new Map<Declared, string>(
      own.map((each) => [
        each,
        isInline(each) || (chance(10) && style === 'alias') ? `${object}.${each.name}` : each.name,
      ]),
    );
    const declarators: string[] = [];
    const foreign = [...new Set(own.flatMap(({ uses }) => uses))].filter((each) => each.file !== file);
    const viaBarrel = hasBarrel && chance(50);
    for (const source of new Set(foreign.map((each) => (viaBarrel ? 'index' : `f${each.file}`)))) {
      const names = foreign.filter((each) => viaBarrel || source === `f${each.file}`);
      const how = viaBarrel ? 'whole' : pick(REQUIRE_STYLES);
      const call = `require('./${source}')`;
      for (const each of names) spellings.set(each, how === 'whole' ? `${source}.${each.name}` : each.name);
      if (how === 'whole') declarators.push(`${source} = ${call}`);
      else if (how === 'pattern')
        declarators.push(`{ ${names.map(({ name }) => name).join(pick([', ', ',\n  ']))} } = ${call}`);
      else declarators.push(...names.map(({ name }) => `${name} = ${call}.${name}`));
    }
    const keyword = pick(['const', 'const', 'var']);
    const requires =
      declarators.length > 0 && chance(25)
        ? [`${keyword} ${declarators.join(pick([', ', ',\n  ']))}`]
        : declarators.map((each) => `${keyword} ${each}`);

    const read = (each: Declared) => {
      const name = spellings.get(each) as string;
      if (each.kind === 'list') return `${name}.push(1)`;
      if (each.kind === 'counter') return each.file === file ? `++${name}` : name;
      return each.kind === 'value' ? name : `${name}()`;
    };
    const sum = ({ name, uses }: Declared) => [`'${name}'`, ...uses.map(read)].join(' + ');
    const bodyOf = (each: Declared) =>
      `{ return ${each.kind === 'this' ? `typeof (this && this.${pick(own).name}) + ` : ''}${sum(each)}; }`;
    const valueOf = (each: Declared) =>
      each.kind === 'value'
        ? sum(each)
        : each.kind === 'counter'
          ? '0'
          : each.kind === 'list'
            ? '[]'
            : `function () ${bodyOf(each)}`;
    const lines = own.flatMap((each) => {
      const { name, kind } = each;
      if (isInline(each)) return style === 'inline' ? [`${object}.${name} = ${valueOf(each)}`] : [];
      const code =
        kind === 'function' && (style === 'top list' || chance(60))
          ? `function ${name}() ${bodyOf(each)}`
          : `${kind === 'counter' ? 'let' : keyword} ${name} = ${valueOf(each)}`;
      return [
        `${chance(20) ? `// About ${name}.\n` : ''}${code}`,
        ...(style === 'alias' ? [`${object}.${name} = ${name}`] : []),
      ];
    });
    const entries = own.map((each) => (isInline(each) ? `${each.name}() ${bodyOf(each)}` : each.name));
    const list = chance(50)
      ? `{ ${entries.join(', ')} }`
      : `{\n  ${entries.join(',\n  ')}${pick(['', ','])}\n}`;
    if (style === 'top list') lines.unshift(`module.exports = ${list}`);
    if (style === 'list' || style === 'methods') lines.push(`module.exports = ${list}`);
    if (style === 'assign') lines.push(`Object.assign(exports, ${list})`);
    if (style === 'class')
      lines.push(
        'class Main {}',
        'module.exports = Main',
        ...own.map(({ name }) => `module.exports.${name} = ${name}`),
      );

    const insert = (line: string, from = 0) => lines.splice(from + below(lines.length + 1 - from), 0, line);
    if (isWild && chance(40)) insert(`log('f${file}')`);
    if (isWild && chance(15)) lines.push(`log(${read(pick([...own, ...foreign]))})`);
    const patched = isWild && chance(15) && foreign.find((each) => spellings.get(each)?.includes('.'));
    if (patched)
      lines.push(`${spellings.get(patched)} = ${patched.kind === 'list' ? '[0]' : `() => 'patched'`}`);
    const place =
      style === 'top list' ? 1 : chance(75) ? 0 : chance(50) ? lines.length : below(lines.length + 1);
    lines.splice(place, 0, ...requires);
    files[`f${file}.js`] = [...(chance(50) ? [`'use strict'`] : []), ...lines]
      .map((line) => `${line}${end}\n`)
      .join(pick(['', '\n']));
  }
  if (hasBarrel)
    files['index.js'] = sources
      .map((file) =>
        chance(50)
          ? `Object.assign(exports, require('./f${file}'));\n`
          : all
              .flatMap(({ name, file: home }) =>
                home === file ? `exports.${name} = require('./f${file}').${name};\n` : [],
              )
              .join(''),
      )
      .join('');

  const order = sources
    .map((file) => [random.fraction(), file])
    .sort(([a], [b]) => a - b)
    .map(([, file]) => file);
  const isNamed = sources.map(() => chance(50));
  const taken = all.filter(() => chance(75));
  const shown = ({ name, file, kind }: Declared) =>
    `${isNamed[file] ? '' : `f${file}.`}${name}${kind === 'function' || kind === 'this' ? '()' : ''}`;
  files['main.js'] = [
    ...(hasBarrel && chance(60) ? [`require('./index');`] : []),
    ...order.map((file) => {
      const names = taken.filter((each) => each.file === file).map(({ name }) => name);
      if (names.length === 0) return `require('./f${file}');`;
      return `const ${isNamed[file] ? `{ ${names.join(', ')} }` : `f${file}`} = require('./f${file}');`;
    }),
    ...taken.map((each) => `log(${shown(each)});`),
    ...(isWild && chance(15) ? [`log(Object.keys(require('./f${pick(sources)}')));`] : []),
    '',
  ].join('\n');
  return files;
}
