import { assertMoves, RUN, typed, VIEW } from './hub';

const HELPERS = `export const get = (): string | undefined => 'a';
export const port = get();
export function assert(value: unknown): asserts value { if (!value) throw 1; }
export type Shape =
  | { kind: 'circle'; radius: 1 }
  | { kind: 'point' };
declare global { const env: { KEY?: string } }`;
const TOP = `import { assert, get, port, type Shape } from './helpers.js';\n${VIEW}`;
const program = (code: string) => typed({ 'helpers.ts': HELPERS, 'hub.ts': `${TOP}${code}\n${RUN}` });

describe('a move of code that rests on a narrowed type', () => {
  const together = {
    'a guard': `const url = get();\nif (!url) throw 1;\nexport const pad = () => url.length;`,
    'an assertion': `const url = get();\nassert(url);\nexport const pad = () => url.length;`,
    'a guard of an import': `if (!port) throw 1;\nconst size = port.length;\nexport const pad = () => size;`,
    'a guard of a global': `if (!env.KEY) throw 1;\nconst key: string = env.KEY;\nexport const pad = () => key;`,
    'an initialiser': `const mode: string | 1 = 'a';\nexport const pad = () => mode;\nexport const size = mode.length;`,
    "another file's union": `const shape: Shape = { kind: 'circle', radius: 1 };\nexport const pad = () => shape;\nexport const size = () => shape.radius;`,
    'an assigned property': `const box: { a?: string } = {};\nbox.a = '';\nexport const pad = () => box;\nexport const size = box.a.length;`,
    'an array that is filled': `const list = [];\nlist.push(1);\nconst first = list[0];\nexport const pad = () => first;\nexport const size = list.length;`,
  };
  for (const [what, code] of Object.entries(together))
    it(`keeps it with ${what}`, () => assertMoves(program(code)));

  it('is not made if that code needs the cycle', async () => {
    for (const code of [
      `export const pad = () => url;\nif (!url) throw 1;\nexport const size = (): number => url.length + Number(view());`,
      `const has = url !== undefined;\nexport const pad = () => has;\nexport function size() { return has ? url.length : view(); }`,
    ])
      await assertMoves(program(`const url = get();\n${code}`), { isRefused: true });
  });

  it('leaves the guard behind where nothing is narrowed by it', () =>
    assertMoves(program(`const url = get();\nif (!url) view;\nexport function pad() { return url; }`), {
      has: { 'hub.ts': /if \(!url\)/ },
    }));
});

describe('the names in the types of code that moves', () => {
  const UNUSED = { noUnusedLocals: true };
  const importing = (code: string) =>
    typed(
      {
        'all.ts': `export * from './view.js';`,
        'size.ts': 'export type Size = 1;\nexport const get = 1;',
        'hub.ts': `import { get, type Size } from './size.js';\n${VIEW}${code}\n${RUN}`,
      },
      UNUSED,
    );
  const STAYS = '\nexport const one: Size = get;';
  const cases = {
    'a branch right before a colon': `export const pad = (): (1 extends 1 ? Size: 2) => get;`,
    'the holes of a template': "export const pad = (at?: `it's http://${Size} o'clock`) => get;",
    'a link that is the only use': `/** See {@link Size}. */\nexport const pad = () => get;`,
    'a type parameter that hides an import': `export const pad = <Size>(size?: Size) => size;${STAYS}`,
    "an alias's parameter that does": `type Box<Size> = [Size];\nexport const pad = (box?: Box<2>) => box;${STAYS}`,
    'a local type that does': `export const pad = () => { type Size = 2; return 2 as Size; };${STAYS}`,
    'an accessor and a predicate': `type Box = { a: 1\n get b(): (get: unknown) => get is 1 };\nexport const pad = (box?: Box) => box;${STAYS}`,
  };
  for (const [what, code] of Object.entries(cases))
    it(`are told right with ${what}`, () => assertMoves(importing(code)));
});
