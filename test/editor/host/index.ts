// The entry point that VS Code calls inside its extension host.
import Mocha from 'mocha';

export function run() {
  const mocha = new Mocha({ timeout: 90_000, color: false, forbidPending: process.env.CI === 'true' });
  // The suite is bundled with this file, so mocha's globals are set up by hand before it loads.
  mocha.suite.emit('pre-require', globalThis, 'host', mocha);
  require('./suite');
  return new Promise<void>((resolve, reject) =>
    mocha.run((failures) => (failures ? reject(new Error(`${failures} failed`)) : resolve())),
  );
}
