// What the .vsix holds. It needs no workbench.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import JSZip from 'jszip';
import manifest from '../../package.json';
import { extensionPage } from '../../scripts/build/extension-page';
import { VSIX } from '../../scripts/build/vsix';

const linksIn = (page: string) => [...page.matchAll(/\]\(([^)]+)\)/g)].map(([, link]) => link);

describe('the .vsix', () => {
  let zip: JSZip;
  before(async () => (zip = await JSZip.loadAsync(fs.readFileSync(VSIX))));

  it('holds the libraries and parts that its bundles require, and no others', async () => {
    const bundles = zip.file(/^extension\/dist\/.*\.js$/);
    const code = (await Promise.all(bundles.map((bundle) => bundle.async('string')))).join('\n');
    const required = [...code.matchAll(/require\("\.\/([\w-]+\.js)"\)/g)].map(([, name]) => name);
    const others = bundles
      .map(({ name }) => name.replace('extension/dist/', ''))
      .filter((name) => !/^(extension|server|viewer|worker)\b/.test(name));
    assert.deepEqual(new Set(others), new Set(required));
  });

  it('holds each file that the manifest names', () => {
    const named = JSON.stringify([manifest.icon, manifest.main, manifest.contributes]).match(
      /(?<="(\.\/)?)((media|dist)\/[\w./-]+|[\w-]+\.schema\.json)(?=")/g,
    );
    assert.ok(named && named.length > 5);
    assert.deepEqual(
      named.filter((file) => !zip.file(`extension/${file}`)),
      [],
    );
  });

  it('has a page without relative links, which the Extensions view cannot follow', async () => {
    const links = linksIn(await zip.file('extension/readme.md')!.async('string'));
    assert.ok(links.length > 0 && links.every((link) => /^(https:|data:image\/png)/.test(link)));
    assert.equal(
      linksIn(extensionPage('https://example.com/v1/'))[0],
      'https://example.com/v1/docs/images/diagnostic.png',
    );
  });
});
