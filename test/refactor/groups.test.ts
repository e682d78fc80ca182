// Which declarations share a new file, what it is called, and why a tangle is left.
import assert from 'node:assert/strict';
import { roundtrip } from '../support/cli';
import { untangle } from '../support/untangle';
import { type Files, workspace } from '../support/workspace';
import { assertMoves, manifest, NO_NEIGHBOUR, PAD, RUN, scripts, VIEW } from './hub';

/** `shop.js` declares `code` and uses one file for each list of names, which takes those from it. */
function shop(code: string, lists: string[], more: Files = {}): Files {
  const users = lists.map((_, index) => `use${index}`);
  return {
    'package.json': manifest({ name: 'lib' }),
    'main.js': `import './shop.js';\n${users.map((user) => `export * from './${user}.js';\n`).join('')}`,
    'shop.js': `${users.map((user) => `import { ${user} } from './${user}.js';\n`).join('')}${code}\nexport const run = () => [${users}];\n`,
    ...Object.fromEntries(
      lists.map((names, index) => [
        `use${index}.js`,
        `import { ${names} } from './shop.js';\nexport const use${index} = () => [${names}];\n`,
      ]),
    ),
    ...more,
  };
}
const functions = (...names: string[]) => names.map((name) => `export function ${name}() {}\n`).join('');
const homes = (files: Files) =>
  Object.fromEntries(
    untangle(files).steps.map(({ into, declarations }) => [into, declarations.sort().join()]),
  );

describe('what leaves a file', () => {
  it('gets a file for each group that shares no word and no user', () => {
    const code = `export const Signal = { open: 1 };\n${functions('idForInvoice', 'isPaidInvoice')}`;
    assert.deepEqual(homes(shop(code, ['Signal', 'idForInvoice', 'isPaidInvoice'])), {
      'signal.js': 'Signal',
      'shop-invoice.js': 'idForInvoice,isPaidInvoice',
    });
  });

  it('keeps a much used enum out of a file of helpers that share a user with it', () => {
    const code = `export const Signal = {\n  open: 1,\n};\n${functions('trim', 'wrap')}`;
    assert.deepEqual(homes(shop(code, ['Signal', 'Signal', 'Signal', 'Signal, trim, wrap'])), {
      'signal.js': 'Signal',
      'shop-helpers.js': 'trim,wrap',
    });
  });

  it('is named for the words that its names share', () => {
    const files = shop(functions('getImportMap', 'getImportMapName'), ['getImportMap', 'getImportMapName']);
    assert.deepEqual(Object.keys(homes(files)), ['import-map.js']);
  });

  it('keeps the s of a word that is no plural', () => {
    const files = shop(functions('getCanvasSize', 'setCanvasSize'), ['getCanvasSize', 'setCanvasSize']);
    assert.deepEqual(Object.keys(homes(files)), ['canvas-size.js']);
  });

  it('says no word twice', () => {
    const names = ['keyPathToKey', 'keyPathOfKey'];
    assert.deepEqual(Object.keys(homes(shop(functions(...names), names))), ['key-path.js']);
  });

  it('is named for its old file if its names share nothing, also where that is an index', () => {
    const files = Object.entries(shop(functions('trim', 'wrap'), ['trim, wrap'])).map(([name, text]) => [
      name.endsWith('.js') ? `text/${name.replace('shop', 'index')}` : name,
      text.replaceAll('shop.js', 'index.js'),
    ]);
    assert.deepEqual(Object.keys(homes(Object.fromEntries(files))), ['text/text-helpers.js']);
  });

  it('is never called the helpers of a file of utilities', () => {
    const leavingUtils = (...names: string[]) => {
      const files = Object.entries(shop(functions(...names), [names.join()])).map(([name, text]) => [
        name.replace('shop', 'shop-utils'),
        text.replaceAll('shop.js', 'shop-utils.js'),
      ]);
      return Object.keys(homes(Object.fromEntries(files)));
    };
    assert.deepEqual(leavingUtils('trimErrorStack', 'wrapErrorText'), ['error-helpers.js']);
    assert.deepEqual(leavingUtils('trim', 'wrap'), ['base-shop-utils.js']);
  });

  it("follows the project's case, whatever its own folder shows", () => {
    const others = { 'a/oneThing.js': '', 'a/twoThings.js': '', 'odd-one.js': '' };
    assert.deepEqual(Object.keys(homes(shop(functions('padLeft'), ['padLeft'], others))), ['padLeft.js']);
  });

  it('has its role after a dot, where the project writes it so', () => {
    const others = { 'cart.service.js': '', 'user.service.js': '' };
    const files = shop('export class TaxRateService {}', ['TaxRateService'], others);
    assert.deepEqual(Object.keys(homes(files)), ['tax-rate.service.js']);
  });
});

describe("a file's namesake", () => {
  const files = (fields = {}) => ({
    'package.json': manifest(fields),
    'main.js': `import { total } from './cart.service.js';\nconsole.log(total());\n`,
    'cart.service.js': `import { tax } from './tax.js';\nexport class CartService {\n  net = 5;\n}\nexport const empty = () => 0;\nexport const total = () => new CartService().net + tax();\n`,
    'tax.js': `import { CartService } from './cart.service.js';\nexport const tax = () => new CartService().net / 5;\n`,
  });

  it('stays, and the code that leads back to its users leaves', () =>
    assertMoves(files(), {
      args: ['untangle', '.', '--apply'],
      has: {
        'cart.service.js': /^export class CartService[^]*empty/,
        'total.js': /import \{ CartService \}/,
      },
    }));

  it('stays in a small tangle even if the rest is public', () =>
    assert.match(
      roundtrip(workspace(files({ name: 'lib' })), 'untangle').stdout,
      /cart.service.js would have to give up CartService, which it is named for/,
    ));
});

describe('what others need', () => {
  it('stays if it cannot move, and the other side leaves', () =>
    assertMoves(scripts({ 'hub.js': VIEW + PAD.replace('1', 'typeof import.meta.url') + RUN }), {
      has: { 'hub.js': /^export const pad/, 'run.js': /^export const run/ },
    }));

  it('stays if it is long, and the other side is short', () =>
    assertMoves(scripts({ 'hub.js': VIEW + PAD.replace('1', `[${'\n1,'.repeat(300)}]`) + RUN }), {
      lacks: { 'hub.js': /run/ },
    }));
});

describe('the reason why a tangle is left', () => {
  const reason = (more: Files) =>
    /accidental, but (.*)/.exec(
      roundtrip(
        workspace(scripts({ ...NO_NEIGHBOUR, 'package.json': manifest({ name: 'lib' }), ...more })),
        'untangle',
      ).stdout,
    )?.[1];

  it('is a spy', () =>
    assert.match(
      reason({ 'hub.test.js': `import * as hub from './hub.js';\nvi.spyOn(hub, 'pad');\n` })!,
      /view.js must go on taking pad from hub.js, as a test replaces it or spies on it/,
    ));

  it('is what holds a declaration in its file', () =>
    assert.match(
      reason({
        'hub.js': `${VIEW}const here = import.meta.url;\n${PAD.replace('1', 'here')}${RUN}`,
      })!,
      /pad cannot leave hub.js, as it goes with here, which uses import.meta/,
    ));

  it('is the size of the move', () =>
    assert.match(
      reason({ 'hub.js': VIEW + PAD.replace('1', `[${'\n1,'.repeat(300)}]`) + RUN })!,
      /a move of 301 lines to 1 new file/,
    ));
});
