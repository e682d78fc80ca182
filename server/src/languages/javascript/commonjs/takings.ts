// What a file does with the exports of others, and with its own. It tells whether anything may change them.
import type { Taking } from '../../exports-object';
import { isComponent } from '../dialect';
import type { ScriptOutline } from '../outline/outline';
import type { Node } from '../outline/syntax';
import { commonJsOf, treeOf } from './module';
import { requiredArgument } from './requires';

/** `targets` has the file that each import leads to, by the offset of its specifier. */
export function takingsOf(outline: ScriptOutline, targets: readonly (readonly [number, string])[]): Taking[] {
  const tree = treeOf(outline);
  const module = commonJsOf(outline);
  const wired = new Set(module?.exports.map(({ value }) => value));
  const calls = new Map(
    tree.nodes.flatMap((node) => (requiredArgument(node) ? [[requiredArgument(node)?.start, node]] : [])),
  );
  const usesOf = (local: string): Node[] => tree.outerUsesOf(local).filter((node) => !wired.has(node));
  const taken = (target: string, nodes: readonly Node[], name: string, isDeclared: boolean): Taking[] =>
    nodes
      .flatMap((node) => tree.follow(node))
      .map(({ path, use }) => ({ target, path: name === '*' ? path : [name, ...path], use, isDeclared }));

  const ofOthers = targets.flatMap(([offset, target]): Taking[] => {
    const requiring = module?.requirings.find(({ argument }) => argument.start === offset);
    if (requiring)
      return requiring.names.flatMap(({ name, local }) => taken(target, usesOf(local), name, true));
    if (module?.exports.some((each) => each.kind === 'required' && each.from.argument.start === offset))
      return [];
    const call = calls.get(offset);
    if (call) return taken(target, [call], '*', false);

    const clause = outline.clauses.find(({ from }) => from?.start === offset);
    const whole: Taking = { target, path: [], use: 'kept', isDeclared: false };
    if (!clause || clause.isStar || clause.isUnusual || isComponent(outline.file)) return [whole];
    const passedOn = outline.clauses.flatMap(({ keyword, from, names }) =>
      keyword === 'export' && !from ? names : [],
    );
    return clause.names.flatMap(({ before, after }) => {
      // Compilers differ on what a default import of CommonJS is.
      if (before === 'default') return whole;
      if (clause.keyword === 'import' && !passedOn.some((each) => each.before === after))
        return taken(target, usesOf(after), before, false);
      return { ...whole, path: before === '*' ? [] : [before] };
    });
  });

  const value = module?.isValue ? module.replacing?.replacement : undefined;
  const own = [
    ...(module?.ownUses ?? []),
    ...(value?.type === 'name' ? usesOf(value.name).filter((node) => node !== value) : []),
  ];
  return [...ofOthers, ...taken(outline.file, own, '*', true)];
}
