import { assertMoves, manifest, PAD, RUN, tsconfig, typed, VIEW } from './hub';

const DECLARING = { declaration: true };
const STRIPPING = { declaration: true, stripInternal: true };
const KEEPS = 'export const kept = pad();\n';

describe('a move under `declaration`', () => {
  const privateTypes = {
    class: 'class Theme { private dark = true }\nexport const pad = () => new Theme();\n',
    enum: 'enum Theme { Dark }\nexport const pad = () => Theme.Dark;\n',
    'recursive alias': 'type Theme = { next?: Theme };\nexport const pad = (): Theme => ({});\n',
  };
  for (const [kind, code] of Object.entries(privateTypes))
    it(`exports a private ${kind} that what stays has in its type`, () =>
      assertMoves(
        typed(
          {
            'hub.ts': `${VIEW}${code}${KEEPS}export const run = (): unknown => view();\n`,
            'view.ts': `import { pad } from './hub.js';\nexport const view = (): unknown => pad();\n`,
          },
          DECLARING,
        ),
      ));

  it('keeps what has a symbol as a key with the code that infers its type', () =>
    assertMoves(
      typed(
        {
          'hub.ts': `${VIEW}const key = Symbol();\nexport const pad = () => ({ [key]: 1 });\n${KEEPS}export const run = (): unknown => view();\n`,
          'view.ts': `import { pad } from './hub.js';\nexport const view = (): unknown => pad();\n`,
        },
        DECLARING,
      ),
    ));

  it("goes by a build's own configuration too", () =>
    assertMoves(
      typed({
        'tsconfig.build.json': JSON.stringify({
          extends: './tsconfig.json',
          compilerOptions: { composite: true },
        }),
        'hub.ts': `${VIEW}interface Theme { dark: 1 }\nexport const pad = (): Theme => ({ dark: 1 });\n${KEEPS}${RUN}`,
        'view.ts': `import { pad } from './hub.js';\nexport const view = () => pad().dark;\n`,
      }),
    ));

  it('takes along an exported type from which a private one is inferred', () =>
    assertMoves(
      typed(
        {
          'hub.ts': `${VIEW}interface Inner { n: 1 }\nexport interface Outer { inner: Inner }\nexport const pad = (outer?: Outer) => outer?.inner;\nexport const run = (outer?: Outer) => view();\n`,
          'view.ts': `import { pad } from './hub.js';\nexport const view = () => pad()?.n;\n`,
        },
        DECLARING,
      ),
    ));

  it("exports no private value whose type is another file's private one", () =>
    assertMoves(
      typed(
        {
          'store.ts': 'interface Store { n: number }\nexport const open = (): Store => ({ n: 1 });\n',
          'hub.ts': `import { open } from './store.js';\n${VIEW}const store = open();\nexport const pad = () => store.n;\nexport const run = () => view() + store.n;\n`,
        },
        DECLARING,
      ),
      { isRefused: true },
    ));

  it("exports none whose type may be a package's private one, or one of its own body", async () => {
    for (const code of [
      `import { open } from 'db';\nconst opened = open();\nconst store = opened;`,
      'const store = new (class { private two = 2; n = this.two })();',
      'const store = (() => { interface Link { n: 1; next?: Link } return {} as Link; })();',
    ])
      await assertMoves(
        typed(
          {
            'node_modules/db/package.json': '{}',
            'node_modules/db/index.d.ts':
              'interface Store { n: 1 }\nexport const open: () => Store;\nexport {};',
            'hub.ts': `${VIEW}${code}\nexport const pad = (): number => store.n;\nexport const run = () => view() + store.n;\n`,
          },
          DECLARING,
        ),
        { isRefused: true },
      );
  });

  it('passes on a namespace of types as a type', () =>
    assertMoves(
      typed(
        {
          'hub.ts': `${VIEW}export namespace Pad { export type Size = 1 }\nexport const pad = (): Pad.Size => 1;\n${RUN}`,
        },
        { isolatedModules: true },
      ),
    ));

  it('leaves code where it is that uses any name of an ambient declaration', () =>
    assertMoves(
      typed({ 'hub.ts': `${VIEW}declare const one: 1, two: 2;\nexport const pad = () => two;\n${RUN}` }),
      { has: { 'hub.ts': /^export const pad/ } },
    ));

  it('keeps an interface that another file augments', () =>
    assertMoves(
      typed({
        'hub.ts': `${VIEW}export interface Size {}\nexport const pad = (size?: Size) => size?.width;\n${RUN}`,
        'more.ts': `export {};\ndeclare module './hub.js' { interface Size { width: 1 } }\n`,
      }),
    ));
});

describe('a move under `stripInternal`', () => {
  it('marks the re-export of what is internal, and only that', () =>
    assertMoves(
      typed(
        {
          'hub.ts': `${VIEW}// @internal\n\nexport type Size = 1;\n/** @internal */\nexport const inner = (): Size => 1;\nexport const pad = (): number => inner();\n${RUN}`,
          'main.ts': `export { pad, run } from './hub.js';\n`,
          'package.json': manifest({ name: 'lib' }),
        },
        STRIPPING,
      ),
      { has: { 'hub.ts': /@internal \*\/\nexport { inner }/ } },
    ));

  it('adds no name to a re-export that is internal', () =>
    assertMoves(
      typed(
        {
          'hub.ts': `${VIEW}/** @internal */\nexport { view } from './view.js';\n${PAD}${RUN}`,
          'main.ts': `export { pad } from './hub.js';\n`,
        },
        STRIPPING,
      ),
    ));

  it('exports nothing private whose type is internal', () =>
    assertMoves(
      typed({
        'tsconfig.json': tsconfig(STRIPPING),
        'hub.ts': `${VIEW}/** @internal */\ninterface Secret { n: 1 }\ninterface Box { secret?: Secret }\nconst box: Box = {};\nexport const pad = (): unknown => box.secret;\n${RUN}`,
      }),
    ));
});
