import assert from 'node:assert/strict';
import { assertRepairs, assertUnrepaired, COMMONJS, outputOf, program } from '../../support/repairing';
import { untangle } from '../../support/untangle';

/** The class and the function need each other, so nothing can be moved away. */
const shipWith = (crew: string) => ({
  ...COMMONJS,
  'main.js': `console.log(new (require('./ship'))().board());\n`,
  'ship.js': `const crew = require('./crew');\nmodule.exports = class Ship {\n  static berths = 3;\n  static decks = 1;\n  board() { return crew.size(); }\n};\n`,
  'crew.js': crew,
});
const WHY = '// Import cycle: ship.js is loaded on use, not at the top.';

function assertDefers(before: string, after: string) {
  const { written, steps } = assertRepairs(shipWith(before), '3', '--apply');
  assert.deepEqual([steps[0].kind, written], ['defer', { 'crew.js': after }]);
}

describe('deferring a require', () => {
  it('gives each function the names that it uses, below its directives', () =>
    assertDefers(
      `'use strict';\n\nconst { berths, decks: levels } = require('./ship');\n\nexports.size = function () {\n\t'use strict';\n\treturn berths;\n};\nexports.levels = () => {\n\treturn levels;\n};\n`,
      `'use strict';\n\nexports.size = function () {\n\t'use strict';\n\t${WHY}\n\tconst { berths } = require('./ship');\n\treturn berths;\n};\nexports.levels = () => {\n\tconst { decks: levels } = require('./ship');\n\treturn levels;\n};\n`,
    ));

  it('spreads a body that is on one line, and passes over a namesake', () =>
    assertDefers(
      `var Ship = require("./ship");\r\nexports.size = function () { return Ship.berths; };\r\nexports.same = (Ship) => Ship;\r\n`,
      `exports.size = function () {\r\n  ${WHY}\r\n  var Ship = require("./ship");\r\n  return Ship.berths;\r\n};\r\nexports.same = (Ship) => Ship;\r\n`,
    ));

  it('makes a block of an expression, also one in brackets on the next line', () =>
    assertDefers(
      `const Ship = require('./ship')\nconst count = () =>\n  ({ all: Ship.berths })\nexports.size = () => count().all\n`,
      `const count = () => {\n  ${WHY}\n  const Ship = require('./ship')\n  return ({ all: Ship.berths })\n}\nexports.size = () => count().all\n`,
    ));

  it('joins no statements in code without semicolons', () => {
    const crew = `const a = 1\nconst Ship = require('./ship');\n[a].map(String)\nexports.size = () => {\n  [a].map(String)\n  return Ship.berths\n}\n`;
    assertRepairs(shipWith(crew), '3');
    assertRepairs(shipWith(crew.replace(`ship');\n`, `ship')\n;`)), '3');
  });

  it('goes further in where the outer function runs at load', () =>
    assertDefers(
      `const Ship = require('./ship');\n(function (crew) {\n  crew.size = function () {\n    return Ship.berths;\n  };\n})(exports);\n`,
      `(function (crew) {\n  crew.size = function () {\n    ${WHY}\n    const Ship = require('./ship');\n    return Ship.berths;\n  };\n})(exports);\n`,
    ));

  it('goes further in where the outer function may be called at load by code that is not followed', () => {
    const crew = `const Ship = require('./ship');\nnew Promise(function () {\n  exports.size = () => Ship.berths;\n});\n`;
    assertRepairs(shipWith(crew), '3');
    assertRepairs(
      shipWith(crew.replace('new Promise(', `require('node:vm').runInThisContext('(f) => f()')(`)),
      '3',
    );
  });

  for (const [what, crew] of Object.entries({
    'a default value': `exports.size = (count = Ship.berths) => count;`,
    'a field': `class Crew { size = Ship.berths; }\nexports.size = () => new Crew().size;`,
    'a function with its own require': `exports.size = (require) => Ship.berths;`,
    eval: `exports.size = () => Ship && eval('Ship.berths');\nexports.more = () => eval('Ship');`,
  }))
    it(`does not defer into ${what}`, () => {
      const { written } = assertRepairs(shipWith(`const Ship = require('./ship');\n${crew}\n`), '3');
      assert.equal(written['crew.js'], undefined);
    });

  const stationWith = (more: string) =>
    program(
      COMMONJS,
      `
      //- main.js
      const Station = require('./station');
      console.log(globalThis.opened ?? '', Station.build().name);
      //- station.js
      const Depot = require('./depot');
      module.exports = class Station { static build() { return Depot; } };
      //- depot.js
      const Station = require('./station');
      ${more}
      module.exports = class Depot extends Station {};`,
    );

  it('is for review where a file then loads later', () => {
    const [{ kind, file, reason }] = assertRepairs(stationWith(''), 'Depot').steps;
    assert.deepEqual([kind, file], ['defer', 'station.js']);
    assert.match(reason, /when main\.js loads, depot\.js may load later/);
  });

  it('is not done where an effect would no longer run at the start', () => {
    const { root, steps } = assertRepairs(stationWith(`globalThis.opened = 'open';`), 'open Depot');
    assert.equal(steps[0].kind, 'reorder');
    assert.equal(outputOf(root), 'open Depot');
  });

  it('says which use is in the way', () => {
    const files = program(
      COMMONJS,
      `
      //- main.js
      const { size } = require('./crew');
      module.exports = class Ship { static size = size; };
      //- crew.js
      const Ship = require('./main');
      exports.size = class extends Ship {};`,
    );
    assert.match(assertUnrepaired(files), /Ship is used outside any function's body, on line 2/);
    assert.equal(untangle(files, '--crashes').unrepaired[0].file, 'crew.js');
  });
});
