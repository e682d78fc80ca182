import { assertMoves, PAD, RUN, scripts, USER, VIEW } from './hub';

/** With this `view` cannot move, so only `pad` can end the cycle. */
const PINNED = { 'view.js': USER.replace('pad()', 'pad() + import.meta.url.slice(0, 0)') };

const mocked = (factory: string, rest = '') =>
  scripts({ 'a.test.ts': `vi.mock('./hub.js', ${factory});\n${rest}` });

/** By spelling: a factory that replaces `name` and keeps the rest. */
const PARTIAL: Record<string, (name: string) => string> = {
  importActual: (name) => `async () => ({ ...(await vi.importActual('./hub.js')), ${name}: vi.fn() })`,
  'a parameter of any name': (name) =>
    `async (load) => { const real = (await load<typeof import('./hub.js')>()) as any; return { ...real, ${name}() {} }; }`,
  requireActual: (name) => `() => ({ __esModule: true, ...jest.requireActual('./hub'), ${name}: jest.fn() })`,
  'Object.assign': (name) =>
    `function () { return Object.assign({}, jest.requireActual('./hub.js'), { ${name}: 1 }); }`,
  'an assignment': (name) =>
    `() => { const real = jest.requireActual('./hub.js'); real.${name} = 1; return real; }`,
  'a spy': (name) =>
    `() => { const real = jest.requireActual('./hub.js'); jest.spyOn(real, '${name}'); return real; }`,
  'a second object': (name) =>
    `async (load) => { const own = { ${name}: 1 }; return { ...(await load()), ...own }; }`,
  then: (name) => `(load) => load().then((real) => ({ ...real, ${name}: 1 }))`,
};

const WHOLE: Record<string, string> = {
  'has no real exports': `() => ({ run: 1 })`,
  'picks from the real module': `() => ({ run: jest.requireActual('./hub.js').run })`,
  'spreads another module': `() => ({ ...jest.requireActual('./view.js'), run: 1 })`,
  'spreads something unknown': `async (load) => ({ ...(await load()), ...stubs() })`,
  'computes a key': `async (load) => ({ ...(await load()), [name]: 1 })`,
  'hands the real module to a function': `async (load) => { const real = await load(); stubAll(real); return { ...real }; }`,
  'assigns in a loop': `async (load) => { const all = { ...(await load()) }; for (const key in all) all[key] = 1; return all; }`,
  'is only sometimes partial': `async (load) => { if (quick) return {}; return { ...(await load()) }; }`,
  'is a set of options': `{ spy: true }`,
};

describe('a file that a test mocks', () => {
  for (const [spelling, factory] of Object.entries(PARTIAL))
    it(`gives away only what a partial mock leaves real: ${spelling}`, async () => {
      await assertMoves(mocked(factory('run')), { args: ['untangle', '.', '--apply'] });
      await assertMoves({ ...mocked(factory('pad')), ...PINNED }, { isRefused: true });
    });

  for (const [how, factory] of Object.entries(WHOLE))
    it(`is not split if the factory ${how}`, () =>
      assertMoves({ ...mocked(factory), ...PINNED }, { isRefused: true }));

  it('keeps what the test assigns to the mock later', async () => {
    for (const assignment of [`hub.pad = 1`, `jest.requireMock('./hub.js').pad = 1`]) {
      const test = `import * as hub from './hub.js';\nit('', () => { ${assignment}; });`;
      await assertMoves({ ...mocked(PARTIAL.requireActual('run'), test), ...PINNED }, { isRefused: true });
    }
  });

  it('goes on exporting what a test takes from the real module', () =>
    assertMoves(
      {
        ...mocked(PARTIAL.importActual('run'), `const { pad } = await vi.importActual('./hub.js');`),
        ...PINNED,
      },
      { has: { 'hub.js': /export .*\bpad\b/ } },
    ));

  it('keeps a function that calls a replaced one, as an import would give it the mock', () =>
    assertMoves(
      {
        ...mocked(PARTIAL.importActual('unit')),
        ...PINNED,
        'hub.js': `${VIEW}export const unit = () => 1;\n${PAD.replace('1', 'unit()')}${RUN}`,
      },
      { isRefused: true },
    ));
});
