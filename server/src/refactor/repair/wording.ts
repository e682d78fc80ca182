// Repairs, and the lack of one, in words.
import { shortPath } from '../../analysis/findings/wording';
import { groupBy } from '../../common/group-by';
import { nameOf, relativePath } from '../../common/paths';
import { WHOLE_EXPORTS } from '../../languages/load-program';
import { quote } from '../verify/reasons';
import type { Action } from './candidate';
import { CRASH, type Fault } from './survey';

const lowered = (title: string): string => title[0].toLowerCase() + title.slice(1);

export const titleOf = (actions: readonly Action[]): string =>
  actions.map(({ title }, index) => (index === 0 ? title : lowered(title))).join('; ');

/** Names a file by the shortest end of its path that tells it from all of `files`. */
export function namerAmong(files: readonly string[], root: string): (file: string) => string {
  const byName = groupBy(files, nameOf);
  return (file) => shortPath(file, byName.get(nameOf(file))?.filter((other) => other !== file) ?? [], root);
}

const codeOf = ({ hazards: [{ module, at }], survey }: Fault, root: string): string =>
  quote(survey.sources.text(module), at, relativePath(root, module.path));

/** As in "when main.js loads, `class B extends A {}` (b.js:2) would crash on A". */
export function faultWords(fault: Fault, root: string): string {
  const [{ binding, owner }] = fault.hazards;
  const read = binding === WHOLE_EXPORTS ? `the exports of ${relativePath(root, owner.path)}` : binding;
  const effect = fault.gravity === CRASH ? `crash on ${read}` : `use ${read} too early`;
  return `when ${relativePath(root, fault.survey.way.file)} loads, ${codeOf(fault, root)} would ${effect}`;
}

export function mutualWords(one: Fault, other: Fault, root: string): string {
  const [first, second] = [one, other].map(({ hazards: [{ module }] }) => nameOf(module.path));
  return `${first} and ${second} each need the other while they load, in ${codeOf(one, root)} and ${codeOf(other, root)}. One of those has to wait until it is called for`;
}

export const nearMiss = (actions: readonly Action[], why: string): string =>
  `"${titleOf(actions)}" would stop it, but ${why}`;

export function nothingHelps(
  { hazards: [{ module, owner }] }: Fault,
  obstacles: readonly string[],
  name: (file: string) => string,
): string {
  return obstacles.length > 0
    ? obstacles.join('; ')
    : `no bypass, move or order of imports that was tried gets ${name(owner.path)} loaded before ${name(module.path)} needs it`;
}
