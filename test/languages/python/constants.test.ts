import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { check, edgesIn } from '../../support/check';
import { skipWithout } from '../../support/oracles';
import { workspace } from '../../support/workspace';

describe('a Python import under a constant', () => {
  it('loads exactly when CPython loads it', function () {
    skipWithout('python3', this);
    for (const code of [
      'FLAG = False\nif FLAG:\n    import b',
      'FLAG: bool = False  # For editors.\nif FLAG and len(__name__):\n    import b',
      'FLAG = False\nif not FLAG:\n    import b',
      'FLAG = True\nif FLAG:\n    pass\nelse:\n    import b',
      'FLAG = False\nFLAG = len(__name__) > 0\nif FLAG:\n    import b',
      'FLAG = False\ntry:\n    FLAG = True\nfinally:\n    pass\nif FLAG:\n    import b',
      'def start():\n    global FLAG\n    FLAG = True\nFLAG = False\nstart()\nif FLAG:\n    import b',
      'FLAG = False\nfrom c import *\nif FLAG:\n    import b',
    ]) {
      const files = { 'a.py': code, 'b.py': 'print("loaded")', 'c.py': 'FLAG = True' };
      const isLoaded = execFileSync('python3', ['a.py'], { cwd: workspace(files) }).length > 0;
      assert.equal(edgesIn(files).at(-1), isLoaded ? 'a.py -> b.py' : 'a.py -> b.py type', code);
    }
  });

  it('is lazy in a function, as the flag may be set from outside', () =>
    assert.deepEqual(
      edgesIn({ 'a.py': 'DEBUG = False\ndef f():\n    if DEBUG:\n        import b', 'b.py': '' }),
      ['a.py -> b.py lazy'],
    ));

  it('brings no hazard about', () => {
    const files = {
      'main.py': 'import a\nif __name__ == "__main__": pass',
      'a.py': 'FLAG = False\nif FLAG:\n    import b\nNAME = 1\nimport b',
      'b.py': 'from a import NAME',
    };
    assert.deepEqual(
      check(files).diagnostics.filter(({ entry }) => entry),
      [],
    );
  });
});
