// Under Wine, Node cannot write to a Unix pipe or file that it inherits. This runs a program and saves its output.
// Usage: node.exe relay.cjs REPORT ARGUMENT…
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const [report, ...args] = process.argv.slice(2);
// Scratch files go beside the report, so that they do not pile up in Wine's own drive.
const env = { ...process.env, TEMP: path.dirname(report) };
const { status, stdout, stderr, error } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
fs.writeFileSync(report, error ? error.message : stdout + stderr);
process.exitCode = status ?? 1;
