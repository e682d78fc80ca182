// CommonJS in each of its usual styles. Every program is run before and after.
import assert from 'node:assert/strict';
import { assertRewrites, commandLine, editor } from '../../support/rewriting';
import { parseFixture } from '../../support/workspace';

const MAIN = `const { start, width } = require('./app');\nconsole.log(start(), width(3));\n`;
const PANEL = `const app = require('./app');\nexports.panel = () => app.width(2);\n`;
const BASE = { 'package.json': '{ "main": "main.js" }\n', 'main.js': MAIN, 'panel.js': PANEL };

/** `expected` has the whole text of the files that it names. */
async function assertBecomes(fixture: string, expected: string, front = commandLine) {
  const files = { ...BASE, ...parseFixture(`${fixture}\n`) };
  const after = await assertRewrites({ files, run: 'main.js', frees: true }, front);
  const wanted = parseFixture(`${expected}\n`);
  assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((name) => [name, after[name]])), wanted);
}

describe('a move in CommonJS', () => {
  for (const [where, front] of Object.entries({
    'on the command line': commandLine,
    'in the editor': editor,
  }))
    it(`takes a function and its export along ${where}`, () =>
      assertBecomes(
        `
        //- app.js
        'use strict';
        const { panel } = require('./panel');
        function width(n) {
          return n * 8;
        }
        exports.width = width;
        exports.start = function start() {
          return panel() + width(1);
        };
        //- panel.js
        'use strict';
        const app = require('./app');
        exports.panel = function panel() {
          return app.width(2);
        };`,
        `
        //- width.js
        'use strict';

        function width(n) {
          return n * 8;
        }

        exports.width = width;
        //- panel.js
        'use strict';
        const { width } = require('./width');
        exports.panel = function panel() {
          return width(2);
        };`,
        front,
      ));

  it('takes code that is assigned to the exports, and renames its uses', () =>
    assertBecomes(
      `
      //- app.js
      const path = require("path")
      const {panel} = require("./panel")

      module.exports.UNIT = 8

      /** In pixels. */
      module.exports.width = (n) => n * module.exports.UNIT + path.sep.length

      module.exports.start = () => panel() + module.exports.width(1)`,
      `
      //- app.js
      const {panel} = require("./panel")
      const {width} = require("./width")

      module.exports.start = () => panel() + width(1)
      //- panel.js
      const { width } = require('./width');
      exports.panel = () => width(2);
      //- width.js
      const path = require("path")

      module.exports.UNIT = 8

      /** In pixels. */
      module.exports.width = (n) => n * module.exports.UNIT + path.sep.length`,
    ));

  it('keeps the export of a published file in its place', () =>
    assertBecomes(
      `
      //- package.json
      { "name": "app", "exports": "./app.js" }
      //- app.js
      const { panel } = require('./panel');
      // In pixels.
      exports.width = (n) => n * 8;
      exports.start = () => panel() + exports.width(1);`,
      `
      //- app.js
      const { panel } = require('./panel');
      const { width } = require('./width');
      exports.width = width;
      exports.start = () => panel() + width(1);
      //- panel.js
      const { width } = require('./width');
      exports.panel = () => width(2);
      //- width.js
      // In pixels.
      exports.width = (n) => n * 8;`,
    ));

  it('splits a list at the top, over several lines', () =>
    assertBecomes(
      `
      //- app.js
      'use strict';

      module.exports = {
      \tstart,
      \t// In pixels.
      \twidth, // Rounded.
      };

      const { panel } = require('./panel');

      function width(n) {
      \treturn n * 8;
      }

      function start() {
      \treturn panel() + width(1);
      }`,
      `
      //- app.js
      'use strict';
      const { width } = require('./width');

      module.exports = {
      \tstart,
      };

      const { panel } = require('./panel');

      function start() {
      \treturn panel() + width(1);
      }
      //- panel.js
      const { width } = require('./width');
      exports.panel = () => width(2);
      //- width.js
      'use strict';

      function width(n) {
      \treturn n * 8;
      }

      module.exports = {
      \t// In pixels.
      \twidth, // Rounded.
      };`,
    ));

  it('splits a list at the bottom', () =>
    assertBecomes(
      `
      //- main.js
      const { panel } = require('./panel');
      const app = require('./app');
      console.log(app.start(), app.width(3), panel());
      //- panel.js
      exports.panel = () => width(2);
      const { width, UNIT } = require('./app');
      exports.unit = UNIT;
      //- app.js
      const panels = require('./panel');
      const UNIT = 8;
      const width = (n) => n * UNIT;
      const start = () => panels.panel() + width(1);
      module.exports = { UNIT, start, width };`,
      `
      //- app.js
      const panels = require('./panel');
      const { width } = require('./width');
      const start = () => panels.panel() + width(1);
      module.exports = { start, width };
      //- panel.js
      exports.panel = () => width(2);
      const { width, UNIT } = require('./width');
      exports.unit = UNIT;
      //- width.js
      const UNIT = 8;
      const width = (n) => n * UNIT;

      module.exports = { UNIT, width };`,
    ));

  it('takes methods out of a list', () =>
    assertBecomes(
      `
      //- app.js
      const { panel } = require('./panel');
      const UNIT = 8;

      Object.assign(module.exports, {
        start() {
          return panel() + exports.width(1);
        },

        /** In pixels. */
        width(n) {
          return n * UNIT;
        }
      });`,
      `
      //- app.js
      const { panel } = require('./panel');
      const { width } = require('./width');

      Object.assign(module.exports, {
        start() {
          return panel() + width(1);
        }
      });
      //- panel.js
      const { width } = require('./width');
      exports.panel = () => width(2);
      //- width.js
      const UNIT = 8;

      Object.assign(module.exports, {
        /** In pixels. */
        width(n) {
          return n * UNIT;
        }
      });`,
    ));

  it('writes var, several declarators and members as the file does', () =>
    assertBecomes(
      `
      //- app.js
      var util = require('util'),
          panel = require('./panel').panel,
          calls = 0;

      var width = function (n) {
        return util.format('%d', n * 8);
      };

      exports.width = width;
      exports.start = function () {
        return panel() + width(++calls);
      };
      //- panel.js
      var os = require('os'), app = require('./app');
      exports.panel = function () {
        return app.width(2) + os.EOL;
      };`,
      `
      //- app.js
      var width = require('./width').width;

      var panel = require('./panel').panel,
          calls = 0;

      exports.start = function () {
        return panel() + width(++calls);
      };
      //- panel.js
      var os = require('os'), width = require('./width').width;
      exports.panel = function () {
        return width(2) + os.EOL;
      };
      //- width.js
      var util = require('util');

      var width = function (n) {
        return util.format('%d', n * 8);
      };

      exports.width = width;`,
    ));

  it('takes a helper from beside a class', () =>
    assertBecomes(
      `
      //- main.js
      const App = require('./app');
      console.log(new App().start(), App.width(3));
      //- app.js
      class App {
        start() {
          return panel() + width(1);
        }
      }
      function width(n) {
        return n * 8;
      }
      module.exports = App;
      module.exports.width = width;
      const panel = require('./panel');
      //- panel.js
      const { width } = require('./app');
      module.exports = () => width(2);`,
      `
      //- app.js
      const { width } = require('./width');

      class App {
        start() {
          return panel() + width(1);
        }
      }
      module.exports = App;
      module.exports.width = width;
      const panel = require('./panel');
      //- panel.js
      const { width } = require('./width');
      module.exports = () => width(2);
      //- width.js
      function width(n) {
        return n * 8;
      }

      module.exports.width = width;`,
    ));

  it('keeps .cjs, and repoints an ES module outside the tangle', () =>
    assertBecomes(
      `
      //- package.json
      { "type": "module", "main": "main.js" }
      //- main.js
      import { start, width } from './app.cjs';
      console.log(start(), width(3));
      //- panel.js
      //- app.cjs
      const { panel } = require('./panel.cjs');
      exports.width = (n) => n * 8;
      exports.start = () => panel();
      //- panel.cjs
      const app = require('./app.cjs');
      exports.panel = () => app.width(2);`,
      `
      //- app.cjs
      const { panel } = require('./panel.cjs');
      exports.start = () => panel();
      //- main.js
      import { start } from './app.cjs';
      import { width } from './width.cjs';
      console.log(start(), width(3));
      //- panel.cjs
      const { width } = require('./width.cjs');
      exports.panel = () => width(2);
      //- width.cjs
      exports.width = (n) => n * 8;`,
    ));
});

describe('a bypass in CommonJS', () => {
  const LEAVES = `
    //- main.js
    const lib = require('./lib');
    console.log(lib.start());
    //- panel.js
    //- lib/width.js
    exports.width = (n) => n * 8;
    //- lib/box.js
    module.exports = class Box {};`;

  it('goes round an index that assigns its exports', () =>
    assertBecomes(
      `${LEAVES}
      //- lib/index.js
      exports.width = require('./width').width;
      exports.Box = require('./box');
      exports.start = require('./start').start;
      //- lib/start.js
      const { Box, width } = require('.');
      exports.start = () => Box.name + width(1);`,
      `
      //- lib/start.js
      const Box = require('./box');
      const { width } = require('./width');
      exports.start = () => Box.name + width(1);`,
    ));

  it('goes round one that spreads them, for the members of a variable', () =>
    assertBecomes(
      `${LEAVES}
      //- lib/index.js
      const Box = require('./box');
      Object.assign(exports, { Box, ...require('./width') }, require('./start'));
      //- lib/start.js
      const lib = require('./index.js');
      exports.start = () => new lib.Box().constructor.name + lib.width(1);`,
      `
      //- lib/start.js
      const Box = require('./box.js');
      const { width } = require('./width.js');
      exports.start = () => new Box().constructor.name + width(1);`,
    ));
});
