// The projects of the first release. Its answers are on record, so they must never change.
import { type Files, parseFixture } from '../support/workspace';

/** Each diagnostic of source files: a crash from `main`, a silent `undefined`, and cycles that `fix` can open. */
const app = parseFixture(`
  //- package.json
  { "name": "app", "main": "src/main.js" }
  //- tsconfig.json
  { "compilerOptions": { "verbatimModuleSyntax": true } }
  //- src/main.js
  import './shape.js';
  import './missing.js';
  //- src/shape.js
  import { Circle } from './circle.js';
  export class Shape {}
  export const unit = () => new Circle();
  //- src/circle.js
  import { Shape } from './shape.js';
  export class Circle extends Shape {}
  //- legacy/start.cjs
  require('./server.cjs');
  //- legacy/server.cjs
  require('./routes.cjs');
  exports.port = 80;
  //- legacy/routes.cjs
  const { port } = require('./server.cjs');
  exports.address = () => port;
  //- ui/index.ts
  export { button } from './button';
  export { dialog } from './dialog';
  //- ui/button.ts
  export const button = () => 'button';
  //- ui/dialog.ts
  import { button } from './index';
  export const dialog = () => button();
  //- model/user.ts
  import { Team } from './team';
  export class User { team?: Team }
  //- model/team.ts
  import { User } from './user';
  export class Team { hire() { return new User(); } }
  //- quiet/ping.js
  import './pong.js'; // roundtrip-ignore
  //- quiet/pong.js
  import './ping.js';
  // roundtrip-ignore
  import './leaf.js';
  //- quiet/leaf.js
  export const later = () => import('./pong.js');
  //- types/order.ts
  import type { Line } from './line';
  export interface Order { lines: Line[] }
  //- types/line.ts
  import type { Order } from './order';
  export interface Line { order: Order }
`);

/** Every key, each with an effect on the answer. */
const configured = parseFixture(`
  //- roundtrip.json
  {
    // Comments are allowed.
    "include": ["lazy"],
    "exclude": ["*.stories.js", "!kept.stories.js"],
    "shortCycle": 2,
    "aliases": { "@app": "./src", "parts/*": "./src/*" },
    "entries": ["boot/base.js"],
    "pythonPaths": ["north/deep", "south/deep"],
    "graphFiles": ["*.csv"]
  }
  //- src/a.js
  import '@app/b.js';
  //- src/b.js
  import 'parts/c.js';
  export const later = () => import('./a.js');
  //- src/c.js
  import './a.js';
  //- dropped.stories.js
  import './dropped.stories.js';
  //- kept.stories.js
  import './kept.stories.js';
  //- boot/base.js
  import './derived.js';
  export class Base {}
  //- boot/derived.js
  import { Base } from './base.js';
  export class Derived extends Base {}
  //- north/deep/egg.py
  import hen
  //- south/deep/hen.py
  import egg
  //- ferries.csv
  from,to
  Oban,Mull
  Mull,Oban
`);

const python = parseFixture(`
  //- main.py
  import shop.orders
  //- shop/__init__.py
  //- shop/orders.py
  import shop.users
  class Order: pass
  //- shop/users.py
  from .orders import Order
  class User: pass
  //- shop/cart.py
  from typing import TYPE_CHECKING
  if TYPE_CHECKING:
      from shop.price import Price
  //- shop/price.py
  import shop.cart
  class Price: pass
`);

const packages = parseFixture(`
  //- package.json
  { "private": true, "workspaces": ["packages/*"] }
  //- packages/core/package.json
  { "name": "core", "version": "1.0.0", "dependencies": { "tools": "^1.0.0" } }
  //- packages/tools/package.json
  { "name": "tools", "version": "1.0.0", "dependencies": { "core": "^1.0.0" }, "devDependencies": { "docs": "*" } }
  //- packages/docs/package.json
  { "name": "docs", "version": "1.0.0", "dependencies": { "tools": "^1.0.0" } }
`);

/** Both cycles of roads.dot share only a → b, so that its cut, girth and spanner are unique. */
const graphs = parseFixture(`
  //- roads.dot
  digraph { a -> b [weight=2]; b -> c [weight=3]; c -> a [weight=4]; b -> a [weight=50]; c -> d [weight=1] }
  //- tree.edges
  a b
  a c
  //- pair.txt
  a b 2
  b a 3
  //- broken.dot
  digraph { a ->
`);

const misconfigured: Files = { 'roundtrip.json': '{ "noSuchKey": true }' };

/** `baseline` is what the release wrote for `app`. */
export function projectsOf230f251(baseline: string) {
  const accepted = { ...app, 'roundtrip-baseline.json': baseline };
  const outgrown = { ...accepted, 'ui/dialog.ts': '', 'ui/button.ts': `import './index';\n` };
  const corrupt = { ...app, 'roundtrip-baseline.json': '{ "version": 1, "edges": 7 }' };
  return { app, configured, python, packages, graphs, misconfigured, accepted, outgrown, corrupt };
}
