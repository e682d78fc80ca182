import assert from 'node:assert/strict';
import { allows } from '../../../server/src/readers/lockfiles/python-versions';
import { checksFor } from '../read';
import { sample } from '../sample-files';

const EDGES = {
  'npm-3/package-lock.json':
    'farm@1.0.0 > hen@1.0.0, farm@1.0.0 > coop@0.1.0 lazy, coop@0.1.0 > egg@1.0.0, hen@1.0.0 > egg@2.0.0, egg@2.0.0 > hen@1.0.0',
  'npm-1/package-lock.json': 'coop@0.1.0 > egg@1.0.0, hen@1.0.0 > egg@2.0.0, egg@2.0.0 > hen@1.0.0',
  'pnpm-9/pnpm-lock.yaml':
    '. > @farm/hen@1.0.0, . > barns/coop lazy, barns/coop > egg@1.0.0, @farm/hen@1.0.0 > egg@2.0.0, egg@2.0.0 > @farm/hen@1.0.0',
  'pnpm-6/pnpm-lock.yaml':
    '. > @farm/hen@1.0.0, . > egg@1.0.0 lazy, @farm/hen@1.0.0 > egg@2.0.0, egg@2.0.0 > @farm/hen@1.0.0',
  'yarn-1/yarn.lock': '@farm/hen@1.0.0 > egg@2.0.0, @farm/hen@1.0.0 > egg@1.0.0, egg@2.0.0 > @farm/hen@1.0.0',
  'yarn-4/yarn.lock':
    '@farm/hen@1.0.0 > egg@2.0.0, egg@2.0.0 > @farm/hen@1.0.0, farm@workspace:. > @farm/hen@1.0.0, farm@workspace:. > egg@1.0.0',
  'Cargo.lock': 'egg@2.0.0 > hen@1.0.0, hen@1.0.0 > egg@1.0.0, hen@1.0.0 > egg@2.0.0',
  'poetry.lock': 'brown-egg@2.0.0 > hen@1.0.0, coop@0.1.0 > brown-egg@1.9.0, hen@1.0.0 > brown-egg@2.0.0',
  'bun.lock':
    'farm > @farm/hen@1.0.0, farm > coop@0.1.0 lazy, coop@0.1.0 > shell@3.0.0, @farm/hen@1.0.0 > egg@2.0.0, egg@2.0.0 > @farm/hen@1.0.0',
  'pdm.lock': 'brown-egg@1.9.0 > hen@1.0.0, brown-egg@2.0.0 > hen@1.0.0, hen@1.0.0 > brown-egg@2.0.0',
  'uv.lock': 'egg@2.0.0 > hen, hen > egg@2.0.0, hen > egg@1.0.0 lazy',
  'go-mod-graph.txt':
    'example.com/farm > example.com/hen@v1.0.0, example.com/hen@v1.0.0 > example.com/egg@v1.2.0, example.com/egg@v1.2.0 > example.com/hen@v0.9.0',
  'farm.cdx.json':
    'farm > birds/hen@1.0.0, farm > lamp@3.0.0 lazy, birds/hen@1.0.0 > egg@2.0.0, egg@2.0.0 > birds/hen@1.0.0',
};

describe('lockfiles', () => {
  for (const [name, edges] of Object.entries(EDGES)) {
    it(`reads ${name}`, () => checksFor(name).reads(sample(name), edges));
  }

  it('places an edge at the name of the dependency', () => {
    const places = (name: string, written: string[]) => checksFor(name).places(sample(name), written);
    places('npm-1/package-lock.json', ['shell', 'egg', 'hen']);
    places('pnpm-6/pnpm-lock.yaml', ['@farm/hen', 'shell', 'egg', '@farm/hen']);
    places('yarn-1/yarn.lock', ['egg', 'shell', '"@farm/hen"']);
    places('poetry.lock', ['Hen', 'brown_egg', 'Brown.Egg']);
    places('uv.lock', ['hen', 'egg', 'egg']);
  });

  it('reports a merge conflict at its line', () => {
    const conflicted = (name: string, line: number) =>
      sample(name)
        .split('\n')
        .toSpliced(line - 1, 0, '<<<<<<< HEAD')
        .join('\n');
    checksFor('package-lock.json').refuses(conflicted('npm-3/package-lock.json', 6), /Not valid JSON/, 6);
    checksFor('yarn.lock').refuses(conflicted('yarn-1/yarn.lock', 10), /<<<<<<< HEAD/, 10);
    checksFor('pnpm-lock.yaml').refuses(conflicted('pnpm-9/pnpm-lock.yaml', 3), /Not valid YAML/, 3);
    checksFor('Cargo.lock').refuses(conflicted('Cargo.lock', 7), /Not valid TOML/, 7);
  });

  it('says so when a dependency has no entry', () => {
    checksFor('Cargo.lock').notices(sample('Cargo.lock').replace('["hen"]', '["fox"]'), /no entry for "fox"/);
  });

  it('refuses versions that it does not know', () => {
    checksFor('pnpm-lock.yaml').refuses('lockfileVersion: 5.4\n', /versions 6 to 9/);
    checksFor('package-lock.json').refuses('{\n"lockfileVersion": 7}', /versions 1 to 3/, 2);
  });

  it('does not call a bill of materials without dependencies acyclic', () => {
    checksFor('bom.json').refuses(
      '{"bomFormat": "CycloneDX", "components": [{"name": "a"}]}',
      /holds no graph/,
    );
  });

  it('keeps one version from two sources apart', () => {
    const crate = (source: string, wants = '') =>
      `[[package]]\nname = "a"\nversion = "1"\nsource = "${source}"\ndependencies = [${wants}]\n`;
    checksFor('Cargo.lock').reads(
      crate('git+x#0f', '"a 1 (registry+y)"') + crate('registry+y'),
      'a@1 (git+x#0f) > a@1 (registry+y)',
    );
  });

  it('never expands a YAML alias', () => {
    const levels = Array.from(
      { length: 40 },
      (_, level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}]`,
    );
    const text = `lockfileVersion: '9.0'\nl0: &l0 x\n${levels.join('\n')}\n`;
    checksFor('pnpm-lock.yaml').reads(text, '');
    checksFor('pnpm-lock.yaml').refuses(`${text}snapshots: *l40`, /aliases are not followed/, 43);
  });

  it("matches Poetry's constraints", () => {
    const allowed = (constraint: string) =>
      ['1.2.0', '1.10.0', '2.0'].filter((version) => allows(constraint, version)).join();
    assert.deepEqual(['*', '>=1.3,<2', '^1.2', '~1.2', '~=1.2', '!=1.*', '1.2 || >=2.0.0'].map(allowed), [
      '1.2.0,1.10.0,2.0',
      '1.10.0',
      '1.2.0,1.10.0',
      '1.2.0',
      '1.2.0,1.10.0',
      '2.0',
      '1.2.0,2.0',
    ]);
  });
});
