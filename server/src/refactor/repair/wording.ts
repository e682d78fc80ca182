// Repairs, and the lack of one, in words.
import { WHOLE_EXPORTS } from '../../languages/load-program';
import type { Namer } from '../../languages/short-names';
import { quote } from '../verify/reasons';
import type { Action } from './candidate';
import { CRASH, type Fault } from './survey';

const lowered = (title: string): string => title[0].toLowerCase() + title.slice(1);

export const titleOf = (actions: readonly Action[]): string =>
  actions.map(({ title }, index) => (index === 0 ? title : lowered(title))).join('; ');

const codeOf = ({ hazards: [{ module, at }], survey }: Fault, name: Namer): string =>
  quote(survey.sources.text(module), at, name(module.path));

/** As in "when main.js loads, `class B extends A {}` (b.js:2) would crash on A". */
export function faultWords(fault: Fault, name: Namer): string {
  const [{ binding, owner }] = fault.hazards;
  const read = binding === WHOLE_EXPORTS ? `the exports of ${name(owner.path)}` : binding;
  const effect = fault.gravity === CRASH ? `crash on ${read}` : `use ${read} too early`;
  return `when ${name(fault.survey.way.file)} loads, ${codeOf(fault, name)} would ${effect}`;
}

export function mutualWords(one: Fault, other: Fault, name: Namer): string {
  const [first, second] = [one, other].map(({ hazards: [{ module }] }) => name(module.path));
  return `${first} and ${second} each need the other while they load, in ${codeOf(one, name)} and ${codeOf(other, name)}. One of those has to wait until it is called for`;
}

export const nearMiss = (actions: readonly Action[], why: string): string =>
  `"${titleOf(actions)}" would stop it, but ${why}`;

export function nothingHelps(
  { hazards: [{ module, owner }] }: Fault,
  obstacles: readonly string[],
  name: Namer,
): string {
  return obstacles.length > 0
    ? obstacles.join('; ')
    : `no bypass, move or order of imports that was tried gets ${name(owner.path)} loaded before ${name(module.path)} needs it`;
}
