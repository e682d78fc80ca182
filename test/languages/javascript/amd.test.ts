import assert from 'node:assert/strict';
import { edgesIn } from '../../support/check';

/** Where the ids lead that www/js/app/page.js lists. */
function targetsOf(ids: string[], files: Record<string, string>, ...present: string[]) {
  const edges = edgesIn({
    ...Object.fromEntries(present.map((name) => [name, ''])),
    'www/js/app/page.js': `define(${JSON.stringify(ids)}, function () {});`,
    ...files,
  });
  return edges
    .filter((edge) => edge.startsWith('www/js/app/page.js'))
    .map((edge) => edge.split(' -> ')[1])
    .sort();
}

describe("an AMD loader's settings", () => {
  it('give a base, paths, packages and other names', () => {
    const config = `requirejs.config({
      baseUrl: 'js/lib',
      paths: { views: '../ui/views', 'views/old': '../legacy', jquery: 'https://cdn.example/jquery', dom: ['//cdn.example/dom', 'dom-1.2'] },
      packages: ['cart', { name: 'store', location: '../store/src', main: 'index.js' }],
      map: { '*': { log: 'logger' } },
    });`;
    const found = [
      'lib/util',
      'ui/views/list',
      'legacy/list',
      'lib/dom-1.2',
      'lib/cart/main',
      'store/src/index',
      'store/src/item',
      'lib/logger',
    ].map((name) => `www/js/${name}.js`);
    const ids = [
      'util',
      'views/list',
      'views/old/list',
      'jquery',
      'dom',
      'cart',
      'store',
      'store/item',
      'log',
      'views/gone',
    ];
    assert.deepEqual(targetsOf(ids, { 'www/js/main.js': config }, ...found, 'www/js/util.js'), [
      '?views/gone',
      ...found.sort(),
    ]);
  });

  for (const [place, files] of Object.entries<Record<string, string>>({
    'a page': { 'www/index.html': `<script>var require = { baseUrl: 'js/lib' };</script>` },
    'a folder of settings': { 'www/js/config/require.js': `require.config({ baseUrl: '/static/js/lib' });` },
    'a script that computes a prefix': {
      'www/amd.js': `require.config({ baseUrl: site.prefix + '/js/lib' });`,
    },
    "the optimiser's profile": { 'build.js': `({ baseUrl: 'www/js/lib' })` },
  }))
    it(`are read from ${place}`, () =>
      assert.deepEqual(targetsOf(['util'], files, 'www/js/lib/util.js'), ['www/js/lib/util.js']));

  it("may be a bundler's, which point at a copy that the build makes", () => {
    const config = `module.exports = { resolve: { modules: ['build/www/js/lib', 'node_modules'], alias: { ui: path.resolve(__dirname, 'build/www/js/views') } } };`;
    const found = ['www/js/lib/util.js', 'www/js/views/list.js'];
    assert.deepEqual(
      targetsOf(['util', 'ui/list'], { 'webpack.config.js': config }, ...found, 'www/js/app/util.js'),
      found,
    );
  });
});
