// Preloaded into the command line's runs in tests, where compiling the bundles would take half of each run's time.
// It keeps V8's compiled code in dist/, which each build empties. From 22.8 on, Node has a cache of its own.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const vm = require('node:vm');

const [cli, command = ''] = process.argv.slice(1);
const dist = path.dirname(cli);
// Only the functions that have run are kept, so each command has its own copy. Another system's code would crash V8.
const folder = path.join(dist, 'test/compiled', process.platform, command.replace(/\W/g, '_'));
const compile = Module.prototype._compile;

function compileWithCache(source, file, ...rest) {
  if (path.dirname(file) !== dist || file === cli) return compile.call(this, source, file, ...rest);
  const stored = path.join(folder, path.basename(file));
  const cachedData = fs.existsSync(stored) ? fs.readFileSync(stored) : undefined;
  const script = new vm.Script(Module.wrap(source), { filename: file, cachedData });
  if (!cachedData)
    process.on('exit', () => {
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(`${stored}.${process.pid}`, script.createCachedData());
      fs.renameSync(`${stored}.${process.pid}`, stored);
    });
  const { exports } = this;
  return script.runInThisContext().call(exports, exports, Module.createRequire(file), this, file, dist);
}

if (!Module.enableCompileCache) Module.prototype._compile = compileWithCache;
