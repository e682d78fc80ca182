module.exports = {
  'node-option': ['import=tsx'],
  ignore: ['test/editor/**', 'test/windows/**'],
  timeout: 30000,
  reporter: 'dot',
  // A test whose oracle is missing skips itself, which must not pass for green in CI.
  'forbid-pending': process.env.CI === 'true',
};
