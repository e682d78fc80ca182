// The projects for what 30088d4 added. Its answers are on record, so they must never change.
import { parseFixture } from '../support/workspace';

/** A move, a bypass and a mutual pair. The folders `core` and `views` are on a cycle that no files are on. */
const layered = parseFixture(`
  //- package.json
  { "name": "layered", "type": "module", "main": "main.js" }
  //- main.js
  import './shapes/shape.js';
  import './views/page.js';
  //- shapes/shape.js
  import { Circle } from './circle.js';
  export class Figure {}
  export const unit = () => new Circle();
  //- shapes/circle.js
  import { Figure } from './shape.js';
  export class Circle extends Figure {}
  //- ui/index.js
  export { button } from './button.js';
  export { dialog } from './dialog.js';
  //- ui/button.js
  export const button = () => 'button';
  //- ui/dialog.js
  import { button } from './index.js';
  export const dialog = () => button();
  //- parity/even.js
  import { odd } from './odd.js';
  export const even = (n) => n === 0 || odd(n - 1);
  //- parity/odd.js
  import { even } from './even.js';
  export const odd = (n) => n !== 0 && even(n - 1);
  //- core/store.js
  export const store = {};
  //- core/log.js
  import '../views/toast.js';
  //- views/toast.js
  //- views/page.js
  import '../core/store.js';
  //- views/menu.js
  import '../core/store.js';
`);

/** The one move that frees these files takes from shape.js the class that it is named for. */
const namesake = Object.fromEntries(
  Object.entries(layered).map(([name, text]) => [name, String(text).replaceAll('Figure', 'Shape')]),
);

/** It pulls two files into the tangle of `parity`. */
const culprit = {
  'parity/odd.js': `${layered['parity/odd.js']}import '../views/menu.js';\n`,
  'core/store.js': `import '../parity/even.js';\n`,
};

const polyglot = parseFixture(`
  //- jvm/shop/cart/Cart.java
  package shop.cart;
  import shop.price.Price;
  public class Cart { Price price; }
  //- jvm/shop/price/Price.kt
  package shop.price
  import shop.cart.Cart
  class Price(val cart: Cart)
  //- go/go.mod
  module example.com/farm
  //- go/hen/hen.go
  package hen
  import _ "example.com/farm/egg"
  //- go/egg/egg.go
  package egg
  import _ "example.com/farm/hen"
  //- c/gear.h
  #include "shaft.h"
  //- c/shaft.h
  #include "gear.h"
`);

/** Each count of what could not be followed. */
const partial = parseFixture(`
  //- roundtrip.json
  { "exclude": ["old"] }
  //- src/main.js
  import '../old/menu.js';
  import '../dist/made.js';
  import '@/a.js';
  import '@/b.js';
  //- src/a.js
  //- src/b.js
  //- old/menu.js
  //- native/lib.rs
`);

/** Each new key but `since`, with an effect on the answer where it has one outside an editor. */
export const settings = {
  hazards: false,
  folders: true,
  languages: ['java', 'kotlin'],
  severity: { 'folder-cycle': 'error', unresolved: 'off' },
  problems: 'focused',
};

/** `baseline` is what the release wrote for `layered`. */
export function projectsOf30088d4(baseline: string) {
  const layeredAccepted = { ...layered, 'roundtrip-baseline.json': baseline };
  return {
    layered,
    namesake,
    layeredAccepted,
    layeredOutgrown: { ...layeredAccepted, ...culprit },
    polyglot,
    partial,
    tuned: {
      ...layered,
      ...polyglot,
      'lost.js': `import './gone.js';`,
      'roundtrip.json': JSON.stringify(settings),
    },
    branch: { ...layered, ...culprit, 'ui/dialog.js': '', 'roundtrip.json': '{ "since": "main" }' },
  };
}

/** For a project in a repository: what is committed on `main`. */
export const COMMITTED = { branch: layered };
