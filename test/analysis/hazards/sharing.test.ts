import assert from 'node:assert/strict';
import { Loading, type Role } from '../../../server/src/analysis/loading/loading';
import { load } from '../../../server/src/analysis/loading/machine';
import { SharedImports, SharingLoading } from '../../../server/src/analysis/loading/sharing-loading';
import { Sources } from '../../../server/src/analysis/loading/sources';
import type { Module } from '../../../server/src/analysis/modules/module';
import { Project } from '../../../server/src/analysis/project/project';
import { finish } from '../../../server/src/common/steps';
import { Random } from '../../../server/src/graph/random';
import { workspace } from '../../support/workspace';

const LIBRARY = ['lib', 'lib.a', 'lib.b', 'lib.c', 'lib.sub', 'lib.sub.d', 'lib.sub.e', 'other', 'leaf'];
const SCRIPTS = ['s0', 's1', 's2', 's3', 's4', 's5'];
/** `M` is a module. Many of these change what another module holds, or make the order uncertain. */
const STATEMENTS = [
  ...['import M', 'import M', 'import M', 'from M import f', 'from M import *', 'import M as m\nm.f()'],
  ...['if unknown:\n    import M', 'try:\n    from M import X\nexcept ImportError:\n    pass'],
  ...[
    'import M as m\nif unknown:\n    m.X',
    'import M as m\nif unknown:\n    m.hook()',
    'import M as m\nm.hook()',
  ],
  ...['if unknown:\n    from M import X', 'if unknown:\n    from M import X', 'from M import X'],
  ...['import M as m\nm.hook = f', 'import M as m\nm.f.mark = f', 'import M as m\nprint(unknown(m))'],
  ...[
    'import M as m\nm.rebind(f)',
    'import M as m\nm.C.run = f',
    'import M as m\nm.C.run()',
    '__import__(name)',
  ],
];
const BODIES = [
  'pass',
  'pass',
  'import M',
  'if unknown:\n        import M',
  'from M import X',
  'hook()',
  'globals()',
];

function randomLibrary(seed: number) {
  const random = new Random(seed);
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const filled = (code: string) => code.replace('M', pick(LIBRARY));
  const some = (most: number) =>
    Array.from({ length: random.below(most + 1) }, () => filled(pick(STATEMENTS)));
  const textOf = (name: string) =>
    [
      `def f():\n    ${filled(pick(BODIES))}\ndef hook():\n    pass`,
      'def rebind(to):\n    global hook\n    hook = to\nclass C:\n    def run():\n        pass',
      ...(SCRIPTS.includes(name)
        ? [pick(['import lib', 'import lib', 'import lib.sub.d']), ...some(4)]
        : some(2)),
      'X = 1',
    ].join('\n');
  const fileOf = (name: string) =>
    `${name.replaceAll('.', '/')}${/^lib(\.sub)?$/.test(name) ? '/__init__' : ''}.py`;
  return Object.fromEntries([...LIBRARY, ...SCRIPTS].map((name) => [fileOf(name), textOf(name)]));
}

const outcomeOf = (loading: Loading, modules: readonly Module[]) =>
  JSON.stringify(
    [
      [...loading.hazards],
      loading.crash,
      loading.isOrderSure,
      modules.map((module) => loading.hasLoaded(module)),
    ],
    (_, value) => value?.path ?? (value?.start === undefined ? value : value.start),
  );

describe('loadings that share their imports', () => {
  const seeds = Math.max(60, 30 * Number(process.env.FUZZ_SECONDS ?? 0));

  it('end as each would by itself, in fewer steps', () => {
    const steps = { alone: 0, shared: 0 };
    let hazards = 0;
    for (let seed = 1; seed <= seeds; seed++) {
      const project = new Project({ root: workspace(randomLibrary(seed)) });
      finish(project.refresh());
      const [sources, shared, modules] = [
        new Sources(project),
        new SharedImports(),
        [...project.modules.all()],
      ];
      const roleOf = ({ path }: Module): Role => (path.endsWith('leaf.py') ? 'skip' : 'run');
      for (const module of [...modules, ...modules.toReversed()]) {
        const main = /s[0-3]\.py$/.test(module.path) ? module : undefined;
        const [alone, sharing] = [
          new Loading(sources, roleOf),
          new SharingLoading(sources, roleOf, {}, shared, module),
        ];
        steps.alone += finish(load(alone, [module], main, Infinity));
        steps.shared += finish(load(sharing, [module], main, Infinity));
        assert.equal(outcomeOf(sharing, modules), outcomeOf(alone, modules), `seed ${seed}, ${module.path}`);
        hazards += alone.hazards.size;
      }
    }
    assert.ok(hazards > seeds && steps.shared < 0.7 * steps.alone, JSON.stringify([hazards, steps]));
  }).timeout(1000 * seeds);
});
