// For modules with attributes, as Python's are: every name must be there when it is wanted, if and only if it is today.
import type { Stretch, Variant } from '../../../analysis/loading/trace';
import { groupBy } from '../../../common/group-by';
import { memoize, memoizeWeakly } from '../../../common/memoize';
import { distinctWays } from '../distinct-ways';
import type { Evidence } from '../objection';
import { quote, quoteCode } from '../reasons';
import { Timeline } from '../timeline';
import type { Today } from '../today';
import type { Verdict } from '../verdict';
import type { WayIn } from '../ways-in';
import { type EarlyTaking, EarlyTakings, type Version } from './early-takings';
import { overtakingIn } from './overtaken';

/** One version of the program, loaded from one way in. */
interface Course {
  readonly trace: readonly Stretch[];
  readonly timeline: Timeline;
  readonly early: ReadonlyMap<string, EarlyTaking>;
}

function courseOf(trace: readonly Stretch[], version: Version, until?: 'first crash'): Course {
  const timeline = new Timeline(trace, version.declarations);
  return { trace, timeline, early: new EarlyTakings(timeline, version, until).found };
}

/** Today's course when some files are loaded in turn, or nothing if that crashes. Many tangles ask about the same. */
const soundCourseOf = (today: Today, { loads }: WayIn, variant?: Variant): Course | undefined =>
  soundCourses(today)(variant)(loads.join('\0'));

const soundCourses = memoizeWeakly((today: Today) =>
  memoize((variant?: Variant) =>
    memoize((loads: string): Course | undefined => {
      const course = courseOf(today.traceOf(loads.split('\0'), variant), today, 'first crash');
      return crashIn(course) ? undefined : course;
    }),
  ),
);

/** The gravest verdict against a change. */
export function changedAttributes(evidence: Evidence): Verdict | undefined {
  const { today, changed, waysIn } = evidence;
  const edited = changed.edited.filter((file) => today.declarations.topLevel(file)?.attributes);
  let doubt: Verdict | undefined;
  for (const way of distinctWays(waysIn.to(edited), evidence))
    for (const variant of waysIn.variantsOf(way)) {
      const before = soundCourseOf(today, way, variant);
      // What crashes today cannot fare worse.
      if (!before) continue;
      const after = courseOf(changed.traceOf(way.loads, variant), changed);
      const subject = `when ${today.declarations.shortName(way.file)} loads`;
      const fault = faultIn(before, after, evidence) ?? badLaterEntry(way, variant, before, after, evidence);
      if (fault) return { kind: 'broken', reason: `${subject}, ${fault}` };
      const reason = doubt ? undefined : doubtIn(before, after, evidence);
      if (reason) doubt = { kind: 'review', reason: `${subject}, ${reason}` };
    }
  return crashAtSideDoor(edited, evidence) ?? doubt;
}

const crashIn = ({ early }: Course): EarlyTaking | undefined =>
  [...early.values()].find(({ throws }) => throws);

/** A module that can be imported first today must stay so, though no program of the workspace starts there. */
function crashAtSideDoor(edited: readonly string[], evidence: Evidence): Verdict | undefined {
  const { today, changed, waysIn } = evidence;
  for (const way of distinctWays(waysIn.sideDoorsTo(edited), evidence)) {
    const crash = crashIn(courseOf(changed.traceOf(way.loads), changed));
    if (!crash || !soundCourseOf(today, way)) continue;
    const first = today.declarations.shortName(way.file);
    return { kind: 'broken', reason: `if ${first} is imported first, ${takingWords(crash, evidence)}` };
  }
  return undefined;
}

/** By module: the files that use it through its package, with no import of their own. Every way in asks this. */
const usersWithoutImport = memoizeWeakly((today: Today) => {
  const byLanguage = groupBy(today.modules.all(), ({ language }) => language);
  return memoize((module: string): ReadonlySet<string> => {
    const rearranger = today.rearrangerOf(module);
    const candidates = byLanguage.get(today.sources.module(module).language) ?? [];
    return new Set(
      candidates.flatMap(({ path, linked }) =>
        linked && rearranger?.reachesWithoutImport?.(path, module) ? path : [],
      ),
    );
  });
});

function faultIn(before: Course, after: Course, evidence: Evidence): string | undefined {
  const { today } = evidence;
  const name = today.declarations.shortName;
  for (const [key, taking] of after.early)
    if (!before.early.has(key) || taking.throws) return takingWords(taking, evidence);

  for (const lost of before.timeline.files.filter(
    (file) => !after.timeline.has(file) && today.modules.get(file),
  )) {
    const users = usersWithoutImport(today)(lost);
    const user = users.size > 0 ? after.timeline.files.find((file) => users.has(file)) : undefined;
    if (user) return `${name(lost)} would no longer load, and ${name(user)} uses it without importing it`;
  }
  return undefined;
}

/** A module that no longer loads at the start may be imported by a function, and enter its cycle from a bad side then. */
function badLaterEntry(
  way: WayIn,
  variant: Variant | undefined,
  before: Course,
  after: Course,
  evidence: Evidence,
): string | undefined {
  const { today, changed } = evidence;
  const lost = new Set(before.timeline.files.filter((file) => !after.timeline.has(file)));
  const loaded =
    lost.size > 0 && variant !== 'script'
      ? after.timeline.files.filter((file) => changed.modules.get(file))
      : [];
  const links = loaded
    .flatMap(changed.declarations.links)
    .filter(({ kind, target }) => kind === 'lazy' && lost.has(target));
  for (const later of new Set(links.map(({ target }) => target))) {
    const taking = crashIn(courseOf(changed.traceOf([...way.loads, later], variant), changed));
    const name = today.declarations.shortName;
    if (taking) return `and a function then imports ${name(later)}, ${takingWords(taking, evidence)}`;
  }
  return undefined;
}

function takingWords({ file, at, name }: EarlyTaking, { today, changed }: Evidence): string {
  const code = quote(changed.declarations.text(file), at, today.declarations.shortName(file));
  return `${code} would take ${name} before it is there`;
}

function doubtIn(before: Course, after: Course, evidence: Evidence): string | undefined {
  const { today } = evidence;
  const name = today.declarations.shortName;
  for (const [key, { file, at, name: taken }] of before.early)
    if (!after.early.has(key) && after.timeline.has(file))
      return `${quote(today.declarations.text(file), at, name(file))} takes ${taken} too early today, and would no longer`;

  const found = overtakingIn(after.trace, before.timeline, evidence);
  if (!found) return undefined;
  const { operation } = found;
  const code = quoteCode({ operation, at: evidence.footprints.of(operation).opaque[0].at }, today);
  return `${code} would run before ${name(found.file)} has bound ${found.name}, and may call a function that uses it`;
}
