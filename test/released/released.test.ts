// What version 0.1.0 promised. A later release may add to it, but rename, remove and change nothing.
import assert from 'node:assert/strict';
import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import schema from '../../roundtrip.schema.json';
import { releasedProjects } from './projects';
import { answerTo, publicNames, QUESTIONS } from './questions';
import answers from './samples/answers.json';
import names from './samples/names.json';

/** Prose may be reworded, and a ball may grow from any of its members. */
const ONLY_THE_TYPE = new Set(['message', 'reason', 'notices', 'center']);

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** `value` without the keys that were added since `released`, and with the released wording. Lists keep their length. */
function asReleased(value: unknown, released: unknown, key = ''): unknown {
  if (Array.isArray(value))
    return Array.isArray(released) ? value.map((item, at) => asReleased(item, released[at], key)) : value;
  if (isObject(value) && isObject(released))
    return Object.fromEntries(
      Object.keys(released).map((each) => [each, asReleased(value[each], released[each], each)]),
    );
  return ONLY_THE_TYPE.has(key) && typeof value === 'string' && typeof released === 'string'
    ? released
    : value;
}

/** It took legacy/start.cjs for an entry point because nothing imports it, and warned of an order that nothing takes. */
function corrected(released: unknown): unknown {
  return JSON.parse(JSON.stringify(released), (_, value) =>
    value?.code === 'load-order' && value.severity && value.file === 'legacy/routes.cjs'
      ? { ...value, severity: 'hint', entry: 'legacy/server.cjs' }
      : value,
  );
}

describe('the first release', () => {
  for (const question of QUESTIONS) {
    it(`is answered as before: ${question}`, () => {
      const released = corrected(answers[question as keyof typeof answers]);
      assert.deepEqual(asReleased(answerTo(question), released), released);
    });
  }

  it('keeps its exports, settings, commands and flags', () => {
    const now = publicNames();
    const lost = Object.entries(names).flatMap(([kind, released]) =>
      released.filter((name) => !now[kind]?.includes(name)).map((name) => `${kind}: ${name}`),
    );
    assert.deepEqual(lost, []);
  });

  it('has each of its diagnostic codes among those answers', () => {
    const codes = [...JSON.stringify(answers).matchAll(/"code":"([a-z-]+)","severity"/g)].map(
      ([, code]) => code,
    );
    assert.deepEqual(
      new Set(codes),
      new Set(['cycle', 'load-crash', 'load-order', 'unresolved', 'unreadable', 'stale-suppression']),
    );
  });

  it('has a roundtrip.json that the schema still accepts', () => {
    const validate = new Ajv({ strict: false }).compile(schema);
    validate(parse(String(releasedProjects('').configured['roundtrip.json'])));
    assert.equal(validate.errors, null);
  });
});
