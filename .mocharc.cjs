// No test opens a connection, and reading the certificates adds tens of milliseconds to each start of Node.
delete process.env.NODE_EXTRA_CA_CERTS;

module.exports = {
  'node-option': ['import=tsx'],
  ignore: ['test/editor/**', 'test/windows/**'],
  // Only to end a test that hangs: two files run at once, on a machine that may be busy.
  timeout: 120000,
  reporter: 'dot',
  // A test whose oracle is missing skips itself, which must not pass for green in CI.
  'forbid-pending': process.env.CI === 'true',
};
