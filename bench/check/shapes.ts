// Projects that grow in one direction each, to find work that grows faster than they do.
import { Random } from '../../server/src/graph/random';

export interface Shape {
  readonly name: string;
  /** The smaller of the two sizes. */
  readonly size: number;
  files(size: number): Record<string, string>;
}

/** How one language writes the few statements that the shapes need. */
interface Syntax {
  readonly name: string;
  readonly extension: string;
  imports(name: string, module: string): string;
  /** How a file then refers to what it has imported. */
  use(name: string, module: string): string;
  constant(name: string, value: string): string;
  func(name: string, value: string): string;
}

const TYPESCRIPT: Syntax = {
  name: 'TypeScript',
  extension: 'ts',
  imports: (name, module) => `import { ${name} } from './${module}';\n`,
  use: (name) => name,
  constant: (name, value) => `export const ${name} = ${value};\n`,
  func: (name, value) => `export function ${name}() {\n  return ${value};\n}\n`,
};

const PYTHON: Syntax = {
  name: 'Python',
  extension: 'py',
  // On a cycle, `from … import` would crash, and a program that crashes is verified sooner.
  imports: (_, module) => `import ${module}\n`,
  use: (name, module) => `${module}.${name}`,
  constant: (name, value) => `${name} = ${value}\n`,
  func: (name, value) => `def ${name}():\n    return ${value}\n`,
};

const times = <Item>(count: number, item: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => item(index));

/** The next in a ring, and two at random. */
function ringWithChords(size: number): number[][] {
  const random = new Random(1);
  return times(size, (index) =>
    [...new Set([(index + 1) % size, random.below(size), random.below(size)])].filter(
      (other) => other !== index,
    ),
  );
}

function plannedShapes({ name, extension, imports, use, constant, func }: Syntax): Shape[] {
  const named = (modules: [string, string][]): Record<string, string> =>
    Object.fromEntries(modules.map(([module, text]) => [`${module}.${extension}`, text]));
  const chain = (prefix: string, length: number): string =>
    times(length, (at) => constant(`${prefix}${at}`, at ? `${prefix}${at - 1} + 1` : '1')).join('');
  const shapes: Shape[] = [
    {
      name: 'constants in two files, each using the one before',
      size: 5000,
      files(size) {
        const last = size / 2 - 1;
        const file = (own: string, other: string): [string, string] => [
          own,
          imports(`${other}${last}`, other) +
            chain(own, size / 2) +
            func(`use_${own}`, use(`${other}${last}`, other)),
        ];
        return named([file('a', 'b'), file('b', 'a')]);
      },
    },
    {
      name: 'constants that one file takes from another',
      size: 1000,
      files: (size) =>
        named([
          [
            'a',
            imports('run', 'b') +
              times(size, (at) => constant(`a${at}`, `${at}`)).join('') +
              func('go', `${use('run', 'b')}()`),
          ],
          [
            'b',
            [...new Set(times(size, (at) => imports(`a${at}`, 'a')))].join('') +
              times(size, (at) => func(`b${at}`, use(`a${at}`, 'a'))).join('') +
              func('run', 'b0()'),
          ],
        ]),
    },
    {
      name: 'files in one tangle',
      size: 100,
      files: (size) =>
        named(
          ringWithChords(size).map((others, index) => [
            `m${index}`,
            others.map((other) => imports(`c${other}`, `m${other}`)).join('') +
              constant(`c${index}`, `${index}`) +
              func(`f${index}`, others.map((other) => use(`c${other}`, `m${other}`)).join(' + ')),
          ]),
        ),
    },
    {
      name: 'files around one hub',
      size: 100,
      files: (size) =>
        named([
          [
            'hub',
            times(size, (at) => imports(`f${at}`, `m${at}`)).join('') +
              constant('shared', '1') +
              func('every', `[${times(size, (at) => use(`f${at}`, `m${at}`)).join(', ')}]`),
          ],
          ...times(size, (at): [string, string] => [
            `m${at}`,
            imports('shared', 'hub') + func(`f${at}`, use('shared', 'hub')),
          ]),
        ]),
    },
    {
      name: 'tangles of two files',
      size: 50,
      files: (size) =>
        named([
          ['main', times(size, (at) => imports(`f${at}`, `a${at}`)).join('')],
          ...times(size, (at): [string, string][] => [
            [
              `a${at}`,
              imports(`g${at}`, `b${at}`) +
                constant(`c${at}`, '1') +
                func(`f${at}`, `${use(`g${at}`, `b${at}`)}()`),
            ],
            [`b${at}`, imports(`c${at}`, `a${at}`) + func(`g${at}`, use(`c${at}`, `a${at}`))],
          ]).flat(),
        ]),
    },
  ];
  return shapes.map((shape) => ({ ...shape, name: `${name}, ${shape.name}` }));
}

export const PLANNED_SHAPES: readonly Shape[] = [TYPESCRIPT, PYTHON].flatMap(plannedShapes);

/** Each folder's `use.ts` imports the `value.ts` of others, so only the folders are on cycles. */
function folders(targets: readonly number[][], folderAt: (index: number) => string): Record<string, string> {
  return Object.fromEntries(
    targets.flatMap((others, index) => {
      const root = '../'.repeat(folderAt(index).split('/').length);
      const lines = others.map((other) => `import { v${other} } from '${root}${folderAt(other)}/value';\n`);
      return [
        [`${folderAt(index)}/value.ts`, `export const v${index} = ${index};\n`],
        [
          `${folderAt(index)}/use.ts`,
          `${lines.join('')}export const all = [${others.map((other) => `v${other}`).join(', ')}];\n`,
        ],
      ];
    }),
  );
}

const flat = (index: number): string => `d${index}`;

export const FOLDER_SHAPES: readonly Shape[] = [
  // The cut of the smaller is proved at once, and that of the larger cannot be.
  {
    name: 'a few side by side, in one tangle',
    size: 30,
    files: (size) => folders(ringWithChords(size), flat),
  },
  { name: 'side by side, in one tangle', size: 500, files: (size) => folders(ringWithChords(size), flat) },
  {
    name: 'side by side, in one ring',
    size: 500,
    files: (size) =>
      folders(
        times(size, (index) => [(index + 1) % size]),
        flat,
      ),
  },
  {
    name: 'side by side, in tangles of two',
    size: 500,
    files: (size) =>
      folders(
        times(size, (index) => [index ^ 1]),
        flat,
      ),
  },
  {
    name: 'nested, ten to a folder',
    size: 500,
    files: (size) =>
      folders(ringWithChords(size), (index) =>
        [...`${index}`.padStart(4, '0')].map((digit) => `d${digit}`).join('/'),
      ),
  },
];
