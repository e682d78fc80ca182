import assert from 'node:assert/strict';
import path from 'node:path';
import { parse } from 'smol-toml';
import { settingText } from '../../server/src/analysis/findings/setting-wording';
import { loadConfig } from '../../server/src/workspace/config';
import { nearestConfigured } from '../../server/src/workspace/config-files';
import { fromNative } from '../../server/src/workspace/disk';
import { type Files, workspace } from '../support/workspace';

const load = (files: Files) => loadConfig(fromNative(workspace(files)), new Map());

function problemIn(name: string, text: string) {
  const { problem } = load({ [name]: text });
  return problem && `${problem.span.line + 1}: ${problem.message}`;
}

describe('the settings file', () => {
  it('is roundtrip.json, or else pyproject.toml, or else package.json, and nothing is merged', () => {
    const node = { 'package.json': '{ "roundtrip": { "shortCycle": 3, "folders": true } }' };
    const both = { ...node, 'pyproject.toml': '[tool.roundtrip]\nshortCycle = 2' };
    assert.deepEqual(
      [node, both, { ...both, 'roundtrip.json': '{}' }].map(load).map(({ name, config }) => [name, config]),
      [
        ['package.json', { shortCycle: 3, folders: true }],
        ['pyproject.toml', { shortCycle: 2 }],
        ['roundtrip.json', {}],
      ],
    );
  });

  it('is read from each way to write the table, however it was saved', () => {
    const header = '[tool.roundtrip]\nexclude = ["é"]\n';
    for (const text of [
      header,
      `[ tool . "roundtrip" ] # ours\nexclude = [\n  'é',\n]`,
      'tool.roundtrip.exclude = ["é"]',
      '[tool]\nroundtrip = { exclude = ["é"] }',
      `\ufeff${header.replaceAll('\n', '\r\n')}`,
      Buffer.from(`\ufeff${header}`, 'utf16le'),
    ]) {
      const { config, problem } = load({ 'pyproject.toml': text });
      assert.deepEqual([config, problem], [{ exclude: ['é'] }, undefined], String(text));
    }
  });

  it('is never a manifest without the table, even a broken one', () => {
    for (const [name, text] of [
      ['package.json', '{ "name": "roundtrip", "scripts": { "roundtrip": "roundtrip check" } }'],
      ['package.json', '{ "scripts": { "roundtrip": "roundtrip check" '],
      ['package.json/file', ''],
      ['pyproject.toml', '[project.scripts]\nroundtrip = "a:b"\n# [tool.roundtrip]'],
      ['pyproject.toml', '[project\ndependencies = ["roundtrip-cycles"]\n# run roundtrip'],
    ]) {
      const root = fromNative(workspace({ 'roundtrip.json': '{}', [`inner/${name}`]: text }));
      assert.equal(nearestConfigured(`${root}/inner`), root, text);
    }
  });

  it('is the nearest one, of whatever kind, within the repository', () => {
    const root = workspace({
      'roundtrip.json': '{}',
      'api/pyproject.toml': '[tool.roundtrip]',
      'api/app/a.py': '',
      'other/.git/HEAD': '',
    });
    const nearest = (folder: string) => nearestConfigured(fromNative(path.join(root, folder)));
    assert.deepEqual([nearest('api/app'), nearest('other')], [`${fromNative(root)}/api`, undefined]);
  });

  it('has its faults told with their line', () => {
    for (const [name, text, expected] of [
      ['pyproject.toml', '[a]\r\n[tool.roundtrip]\r\nhazards = "no"', /^3: "hazards" must be true or false$/],
      ['pyproject.toml', '[tool.roundtrip]\npython-paths = []', /^2: .*; it is written "pythonPaths"$/],
      ['pyproject.toml', '\n[tool.roundtrip.severity]\ncycle = "loud"', /^2: "severity" must be/],
      ['pyproject.toml', '\n[[tool.roundtrip]]', /^2: tool.roundtrip must be a table/],
      ['pyproject.toml', '[tool.roundtrip]\n\nhazards = False', /^3: Not valid TOML/],
      ['package.json', '{ "exclude": 1,\n"roundtrip": {\n"exclude": 1 } }', /^3: "exclude" must be a list/],
      ['package.json', '{\n"roundtrip": [] }', /^2: "roundtrip" must be an object/],
      ['package.json', '{ "scripts": {\n"roundtrip": {} }', /^2: Not valid JSON/],
    ] as const)
      assert.match(problemIn(name, text) ?? '', expected);
  });

  it('can hold the text of a setting that advice gives', () => {
    const value = { '@app/*': './"src"/*' };
    const text = settingText({ key: 'aliases', value }, 'pyproject.toml');
    assert.equal(JSON.stringify(parse(text)), JSON.stringify({ aliases: value }));
  });
});
