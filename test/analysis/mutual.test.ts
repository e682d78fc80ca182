import assert from 'node:assert/strict';
import { roundtrip } from '../support/cli';
import { untangle } from '../support/untangle';
import { workspace } from '../support/workspace';

const edgesOf = (fixture: string) =>
  roundtrip(workspace(fixture), 'graph --graph declarations --format json')
    .json()
    .edges.map(({ from, to }) => `${from} ${to}`);

/** `b.js` exports `g`, which calls `f` of `a.js` or does not. That always calls `g`. */
const pair = (exportsG: string, use = 'b.g()') => `
  //- a.js
  const b = require('./b');
  exports.f = () => ${use};
  exports.other = () => 1;
  //- b.js
  const a = require('./a');
  ${exportsG}
  //- leaf.js
  module.exports = (owner) => { owner.leaf = () => owner.g(); };`;

const STYLES: Record<string, [b: string, use?: string]> = {
  'an alias of the exports': ['const B = module.exports; B.g = () => CALL; B.h = () => a.f();'],
  'an alias that is assigned': ['const B = module.exports = {}; B.g = () => CALL; B.h = () => a.f();'],
  'a chain of assignments': [
    'function B() {} exports = module.exports = B; exports.g = () => CALL; B.h = () => a.f();',
  ],
  'an object that is exported last': [
    'const B = {}; B.g = () => CALL; B.h = () => a.f(); module.exports = B;',
  ],
  'methods of a literal': ['module.exports = { g() { return this.k(); }, k: () => CALL, h() { a.f(); } };'],
  'one export calling another': [
    'exports.g = () => module.exports.k(); exports.k = () => CALL; exports.h = () => a.f();',
  ],
  'Object.assign': ['const g = () => CALL; Object.assign(exports, { g, h() { a.f(); } });'],
  'a prototype': [
    'function B() {} B.prototype.g = function () { CALL; }; module.exports = B; const h = () => a.f();',
    'new b().g()',
  ],
  'a function with members': ['module.exports = () => CALL; module.exports.h = () => a.f();', 'b()'],
  'a nested object': ['exports.in = {}; exports.in.g = () => CALL; exports.in.h = () => a.f();', 'b.in.g()'],
  'a branch': ['if (a) { exports.g = () => CALL; } exports.h = () => a.f();'],
  'a mixin without imports': [
    "require('./leaf')(exports); exports.g = () => CALL; exports.h = () => a.f();",
    'b.leaf()',
  ],
};

describe('what is mutual in CommonJS', () => {
  for (const [style, [text, use]] of Object.entries(STYLES))
    it(`follows ${style}`, () => {
      const verdict = (call: string) => {
        const [{ mutual, unknown, accidental }] = untangle(pair(text.replace('CALL', call), use)).tangles;
        return { mutual, unknown, accidental };
      };
      const both = ['a.js', 'b.js'];
      assert.deepEqual(verdict('a.f()'), { mutual: both, unknown: [], accidental: [] });
      assert.deepEqual(verdict('a.other()'), { mutual: [], unknown: [], accidental: both });
    });

  const MIXINS = `
    //- user/index.js
    const User = module.exports;
    User.email = require('./email');
    require('./create')(User);
    User.exists = () => true;
    //- user/create.js
    const groups = require('../groups');
    module.exports = function (Host) {
      Host.create = () => join();
      Host.unrelated = () => Host.exists();
      function join() { groups.join(); }
    };
    //- user/email.js
    const user = module.parent.exports;
    const groups = require('../groups');
    exports.send = () => user.exists() && groups.count;
    //- groups.js
    const user = require('./user');
    module.exports = { count: 1, join: () => user.create(), invite: () => user.email.send() };`;

  it("takes a mixin's members, and its own variables, for declarations", () => {
    assert.deepEqual(
      edgesOf(MIXINS)
        .filter((edge) => !/#(User|user|module\.exports|User\.email) /.test(edge))
        .sort(),
      [
        'groups.js#exports.invite user/email.js#exports.send',
        'groups.js#exports.join user/create.js#Host.create',
        'user/create.js#Host.create user/create.js#join',
        'user/create.js#Host.unrelated user/index.js#User.exists',
        'user/create.js#join groups.js#exports.join',
        'user/email.js#exports.send groups.js#exports.count',
        'user/email.js#exports.send user/index.js#User.exists',
      ],
    );
  });

  it('counts the file that applies a mutual mixin, and its import', () => {
    const [{ mutual, accidental, imports }] = untangle(MIXINS).tangles;
    assert.deepEqual(
      [mutual, accidental],
      [['groups.js', 'user/create.js', 'user/index.js'], ['user/email.js']],
    );
    assert.equal(imports.find(({ to }) => to === 'user/create.js').mutual, true);
  });

  it('takes a barrel that is used as a whole for all that it passes on', () => {
    const [{ mutual }] = untangle(`
      //- schema.js
      const types = require('./types');
      exports.make = (name) => types[name]();
      //- types.js
      exports.map = require('./map');
      //- map.js
      const schema = require('./schema');
      module.exports = () => schema.make();`).tangles;
    assert.deepEqual(mutual, ['map.js', 'schema.js']);
  });

  it('says unknown, and never accidental, of exports that it cannot find', () => {
    const { tangles, remaining, root } = untangle(
      pair(`for (const name of ['g']) exports[name] = () => a.f();`),
    );
    assert.deepEqual([tangles[0].unknown, tangles[0].accidental], [['a.js', 'b.js'], []]);
    assert.deepEqual(remaining[0].unknown, ['a.js', 'b.js']);
    assert.deepEqual(
      tangles[0].imports.map(({ unknown }) => unknown),
      [true, true],
    );
    const { stdout } = roundtrip(root, 'untangle');
    assert.match(stdout, /all unknown\n[^]*unknown, as the code that b\.js exports as g could not be found/);
    assert.doesNotMatch(stdout, /accidental/);
  });

  it('says unknown of a file that does not parse, and of its users', () => {
    const [{ unknown }] = untangle(pair('exports.g = ) a.f();')).tangles;
    assert.deepEqual(unknown, ['a.js', 'b.js']);
  });

  it('ends on aliases that form a loop', () => {
    const [{ files }] = untangle(
      pair('var x = y.p, y = x.q; x.r = y; exports.g = x.r.g; exports.g = exports.g;'),
    ).tangles;
    assert.equal(files.length, 2);
  });
});

describe('what is mutual in ES modules', () => {
  it('follows members that are assigned to a function', () => {
    const [{ mutual }] = untangle(`
      //- a.js
      import { B } from './b.js';
      export function A() {}
      A.prototype.f = () => B.g();
      //- b.js
      import { A } from './a.js';
      export function B() {}
      B.g = () => new A();`).tangles;
    assert.deepEqual(mutual, ['a.js', 'b.js']);
  });
});
