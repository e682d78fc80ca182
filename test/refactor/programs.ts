// Random programs whose declarations are scattered over files with no regard for who uses them.
import { Random } from '../../server/src/graph/random';
import type { Files } from '../support/workspace';

export interface Flavour {
  typescript: boolean;
  /** Some statements print, count or register at load. */
  effects: boolean;
}

interface Declared {
  name: string;
  file: number;
  /** An expression of type number that uses it, given its name in the file at hand. */
  use: (local: string) => string;
  exportedAs?: string;
  isType?: boolean;
}

/** It prints through `log`, a global that whoever runs it provides. */
export function randomProgram(seed: number, { typescript, effects }: Flavour): Files {
  const random = new Random(seed);
  const chance = (share: number) => random.fraction() < share;
  const pick = <Item>(items: Item[]) => items[random.below(items.length)];
  const typed = (text: string) => (typescript ? text : '');
  const extension = typescript ? 'ts' : 'js';
  const fileCount = 3 + random.below(7);
  const inBarrel = Array.from({ length: fileCount }, () => chance(0.6));
  const files = Array.from({ length: fileCount + 1 }, () => ({
    imports: new Map<string, string>(),
    body: [] as string[],
    hasDefault: false,
  }));
  const declared: Declared[] = [];

  const localName = (file: number, { name, file: home, exportedAs, isType }: Declared) => {
    if (file === home) return name;
    const { imports } = files[file];
    const known = [name, `${name}Alias`, `m${home}.${exportedAs}`].find((each) => imports.has(each));
    if (known) return known;
    const from = inBarrel[home] && exportedAs !== 'default' && chance(0.5) ? 'index' : `m${home}`;
    const local = !isType && chance(0.06) ? `m${home}.${exportedAs}` : chance(0.15) ? `${name}Alias` : name;
    const listed = `${isType ? 'type ' : ''}${exportedAs}${exportedAs === local ? '' : ` as ${local}`}`;
    imports.set(local, local.includes('.') ? `m${home} *` : `${from} ${listed}`);
    return local;
  };
  const visible = (file: number, isType = false) =>
    declared.filter((each) => (each.file === file || each.exportedAs) && !!each.isType === isType);
  const sum = (file: number, atLoad: boolean) => {
    const near = visible(file).filter((each) => !atLoad || each.file === file || chance(0.1));
    const used = near.length > 0 ? Array.from({ length: random.below(3) }, () => pick(near)) : [];
    return [1 + random.below(9), ...used.map((each) => each.use(localName(file, each)))].join(' + ');
  };
  const numberType = (file: number) => {
    const types = visible(file, true);
    return types.length > 0 && chance(0.6) ? localName(file, pick(types)) : 'number';
  };

  for (let count = 3 * fileCount + random.below(10), at = 0; at < count; at++) {
    const file = at < fileCount ? at : random.below(fileCount);
    const { body } = files[file];
    const add = (name: string, code: string, use: Declared['use'], isType = false) => {
      const way = random.below(isType ? 6 : 12);
      const isDefault = way === 11 && !files[file].hasDefault;
      const exportedAs = way === 0 ? undefined : isDefault ? 'default' : way === 1 ? `${name}Out` : name;
      files[file].hasDefault ||= isDefault;
      body.push(
        `${chance(0.3) ? `/** About ${name}. */\n` : ''}${way > 2 && !isDefault ? 'export ' : ''}${code}`,
      );
      if (isDefault) body.push(`export default ${name};`);
      else if (way === 1 || way === 2)
        body.push(`export ${isType ? 'type ' : ''}{ ${name}${way === 1 ? ` as ${exportedAs}` : ''} };`);
      declared.push({ name, file, use, exportedAs, isType });
    };
    const kind = random.below(effects ? 14 : 10);
    const returns = typed(`: ${typescript ? numberType(file) : ''}`.trimEnd());
    if (kind < 3)
      add(
        `f${at}`,
        `function f${at}()${returns} {\n  return ${sum(file, false)};\n}`,
        (local) => `${local}()`,
      );
    else if (kind < 5)
      add(`g${at}`, `const g${at} = ()${returns} => ${sum(file, false)};`, (local) => `${local}()`);
    else if (kind < 7) add(`C${at}`, `const C${at}${returns} = ${sum(file, true)};`, (local) => local);
    else if (kind === 7) {
      const base = visible(file).findLast(({ name }) => name[0] === 'K' && chance(0.3));
      const heading = `class K${at}${base ? ` extends ${localName(file, base)}` : ''}`;
      const code = `${heading} {\n  size()${returns} {\n    return ${sum(file, false)}${base ? ' + super.size()' : ''};\n  }\n}`;
      add(`K${at}`, code, (local) => `new ${local}().size()`);
    } else if (kind === 8 && typescript) add(`T${at}`, `type T${at} = ${returns.slice(2)};`, () => '', true);
    else if (kind < 10) {
      // A parameter that hides a name of another file.
      const hidden = pick(declared)?.name ?? 'x';
      add(
        `o${at}`,
        `const o${at} = { twice: (${hidden}${typed(': number')})${returns} => 2 * ${hidden}, size: 0 };`,
        (local) => `${local}.twice(${local}.size)`,
      );
      body.push(`o${at}.size = ${random.below(9)};`);
    } else if (kind === 10)
      body.push(`log('m${file}', ${sum(file, true)}${typed(` as ${returns.slice(2)}`)});`);
    else if (kind === 11) {
      body.push(`let n${at}${returns} = 0;`);
      add(`next${at}`, `function next${at}() {\n  return ++n${at};\n}`, (local) => `${local}()`);
    } else if (kind === 12)
      add(`list${at}`, `const list${at}${returns && `${returns}[]`} = [];`, (local) => `${local}.length`);
    else {
      const list = visible(file).findLast(({ name }) => name.startsWith('list'));
      body.push(
        `${list ? `${localName(file, list)}.push` : 'log'}(${at}${typed(` as ${returns.slice(2)}`)});`,
      );
    }
  }
  const main = files[fileCount];
  for (const each of visible(fileCount).filter(() => chance(0.7)))
    main.body.push(`log('${each.name}', ${each.use(localName(fileCount, each))});`);

  const [quote, lineEnd, semicolon] = [pick(['"', "'"]), pick(['\n', '\n', '\r\n']), pick([';', ';', ''])];
  const texts = files.map(({ imports, body }, file) => {
    const bySource = new Map<string, string[]>();
    for (const [source, ...listed] of [...imports.values()].map((each) => each.split(' ')))
      bySource.set(`${source} ${listed[0] === '*'}`, [
        ...(bySource.get(`${source} ${listed[0] === '*'}`) ?? []),
        listed.join(' '),
      ]);
    const header = [...bySource].map(([key, names]) => {
      const [source] = key.split(' ');
      return `import ${names[0] === '*' ? `* as ${source}` : `{ ${names.join(', ')} }`} from './${source}.js';`;
    });
    const gap = semicolon && chance(0.15) ? ' ' : chance(0.7) ? '\n\n' : '\n';
    const text = [header.join(gap === ' ' ? gap : '\n'), ...body, ...(chance(0.5) ? [] : ['export {};'])]
      .filter(Boolean)
      .join(gap);
    return [file < fileCount ? `m${file}` : 'main', `${text}\n`];
  });
  const barrel = inBarrel.flatMap((isIn, file) => {
    const names = declared.filter(
      (each) => each.file === file && each.exportedAs && each.exportedAs !== 'default',
    );
    const listed = names.map(({ exportedAs, isType }) => `${isType ? 'type ' : ''}${exportedAs}`);
    return isIn
      ? `export ${listed.length > 0 && chance(0.5) ? `{ ${listed.join(', ')} }` : '*'} from './m${file}.js';\n`
      : [];
  });
  return Object.fromEntries([
    ['package.json', `{ "type": "module", "main": "main.${extension}" }`],
    ...[...texts, ['index', `${barrel.join('')}export {};\n`]].map(([name, text]) => [
      `${name}.${extension}`,
      text.replaceAll("'", quote).replace(/;$/gm, semicolon).replaceAll('\n', lineEnd),
    ]),
  ]);
}
