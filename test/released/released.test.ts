// What each release promised. A later one may add to it, but rename, remove and change nothing.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import schema from '../../roundtrip.schema.json';
import { memoize, once } from '../../server/src/common/memoize';
import { projectsOf230f251 } from './projects-230f251';
import { settings } from './projects-30088d4';
import { answerTo, publicNames } from './questions';
import { NAMESAKE, type Release, RELEASES, sampleOf } from './releases';

/** Prose may be reworded, a ball may grow from any of its members, and a commit's id holds its time. */
const ONLY_THE_TYPE = new Set(['message', 'reason', 'notices', 'text', 'advice', 'center', 'commit']);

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

/** 230f251 took legacy/start.cjs for an entry point because nothing imports it, and warned of an order that nothing takes. */
function corrected(released: unknown): unknown {
  return JSON.parse(JSON.stringify(released), (_, value) =>
    value?.code === 'load-order' && value.severity && value.file === 'legacy/routes.cjs'
      ? { ...value, severity: 'hint', entry: 'legacy/server.cjs' }
      : value,
  );
}

// Most questions were put to both releases, and are asked once.
const answerNow = memoize(answerTo);
const namesNow = once(publicNames);

const FIRST_CODES = ['cycle', 'load-crash', 'load-order', 'unresolved', 'unreadable', 'stale-suppression'];

function describeRelease(
  release: Release,
  codes: string[],
  settings: unknown,
  correct = (answer: unknown) => answer,
) {
  const sample = (name: string) => fs.readFileSync(sampleOf(release, name), 'utf8');
  const answers: Record<string, unknown> = JSON.parse(sample('answers.json'));
  const names: Record<string, string[]> = JSON.parse(sample('names.json'));

  describe(`the release ${release}`, () => {
    for (const question of RELEASES[release].questions.filter((each) => each !== NAMESAKE)) {
      it(`is answered as before: ${question}`, () => {
        const released = correct(answers[question]);
        assert.deepEqual(asReleased(answerNow(question), released), released);
      });
    }

    it('keeps its exports, settings, commands and flags', () => {
      const lost = Object.entries(names).flatMap(([kind, released]) =>
        released.filter((name) => !namesNow()[kind]?.includes(name)).map((name) => `${kind}: ${name}`),
      );
      assert.deepEqual(lost, []);
    });

    it('has each of its diagnostic codes among those answers', () => {
      const found = [...JSON.stringify(answers).matchAll(/"code":"([a-z-]+)","severity"/g)];
      assert.deepEqual(new Set(found.map(([, code]) => code)), new Set(codes));
    });

    it('has a roundtrip.json that the schema still accepts', () => {
      const validate = new Ajv({ strict: false }).compile(schema);
      validate(settings);
      assert.equal(validate.errors, null);
    });
  });
}

describeRelease(
  '230f251',
  FIRST_CODES,
  parse(String(projectsOf230f251('').configured['roundtrip.json'])),
  corrected,
);
describeRelease('30088d4', [...FIRST_CODES, 'folder-cycle'], { ...settings, since: 'main' });

describe('a change since 30088d4', () => {
  it('leaves a class in the file that is named for it, unless moving it repairs a crash', () => {
    const released = JSON.parse(fs.readFileSync(sampleOf('30088d4', 'answers.json'), 'utf8'))[NAMESAKE];
    const moved = [released, answerTo(NAMESAKE), answerTo('namesake: untangle --crashes')].map(({ json }) =>
      json.steps.flatMap(({ declarations }) => declarations),
    );
    assert.deepEqual(moved, [['Shape'], [], ['Shape']]);
  });
});
