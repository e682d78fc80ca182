// Small projects in each language that turn on one rule of its specification, with their true tangles.
import assert from 'node:assert/strict';
import { tanglesIn } from '../support/check';
import type { Files } from '../support/workspace';
import cases from './reading-cases.json';

describe('the recorded projects', () => {
  for (const { name, why, files, tangles } of cases)
    it(name.replaceAll('-', ' '), () => assert.deepEqual(tanglesIn(files as Files), tangles, why));
});
