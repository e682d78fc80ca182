// Finds what a path such as `user.email.send` leads to, through aliases, copies and mixins.
import { memoize } from '../../common/memoize';
import { WHOLE_EXPORTS } from '../../languages/load-program';
import {
  type Assignment,
  type Mixin,
  PARENT_EXPORTS,
  type Path,
  pathTo,
  type Wiring,
} from '../../languages/wiring';
import type { Declarations } from './declarations';

/** A variable, or a member of an object. */
export class Slot {
  /** With the file that each is written in. */
  readonly assignments: { readonly file: string; readonly assignment: Assignment }[] = [];
  readonly members = new Map<string, Slot>();
  /** The paths that hold the same object. */
  readonly sameAs: Path[] = [];
  /** The objects whose members were copied to it. */
  readonly copies: Path[] = [];

  /** `name` is absent for a member. */
  constructor(
    readonly file: string,
    readonly name?: string,
  ) {}
}

/** How far a path could be followed. */
export interface Walk {
  /** The slots of each name that was found, each with its aliases. The first are the variable's. */
  readonly steps: readonly (readonly Slot[])[];
  /** The first member that no assignment is known to give, and the objects that were searched for it. */
  readonly missing?: { readonly name: string; readonly owners: readonly Slot[] };
}

/** An alias may lead through further aliases, but real code has few, and they can form a loop. */
const MAX_ALIASES = 8;

export class Objects {
  /** By file: its own wiring, and that of its mixins that are applied. They include the files of those mixins. */
  readonly wirings = new Map<string, Wiring[]>();
  /** By file with a mixin: the files that apply it. */
  readonly hosts = new Map<string, Set<string>>();

  constructor(
    private readonly declarations: Declarations,
    private readonly files: readonly string[],
  ) {
    for (const file of files) this.add(file);
    const applied = new Set<Mixin>();
    const queue = [...this.wirings].map(([file, [wiring]]) => ({ file, wiring }));
    this.place(queue);
    // A mixin may pass its parameter on to another.
    for (const { file, wiring } of queue) {
      const found = wiring.calls.flatMap((call) => this.apply(file, call));
      const fresh = found.filter(({ wiring: mixin }) => !applied.has(mixin) && applied.add(mixin));
      for (const each of fresh) this.wirings.get(each.file)?.push(each.wiring);
      this.place(found);
      queue.push(...fresh);
    }
  }

  walk({ file, names: [variable, ...members] }: Path, depth = 0): Walk {
    const steps = [this.withAliases([this.variablesOf(file)(variable)], depth)];
    for (const name of members) {
      const owners = this.withCopies(steps[steps.length - 1], depth);
      const found = owners.flatMap((owner) => owner.members.get(name) ?? []);
      if (found.length === 0) return { steps, missing: { name, owners } };
      steps.push(this.withAliases(found, depth));
    }
    return { steps };
  }

  /** The slots, with all their members, however deep. */
  allWithin(slots: readonly Slot[]): Slot[] {
    const found = new Set(slots);
    for (const slot of found)
      for (const each of [
        ...this.withAliases([slot], 0),
        ...this.withCopies([slot], 0),
        ...slot.members.values(),
      ])
        found.add(each);
    return [...found];
  }

  private withAliases(slots: readonly Slot[], depth: number): Slot[] {
    const aliases = depth > MAX_ALIASES ? [] : slots.flatMap(({ sameAs }) => sameAs);
    return [...new Set([...slots, ...aliases.flatMap((path) => this.slotsAt(path, depth + 1))])];
  }

  private withCopies(slots: readonly Slot[], depth: number): Slot[] {
    const found = new Set(slots);
    for (const { copies } of depth > MAX_ALIASES ? [] : found)
      for (const each of copies.flatMap((path) => this.slotsAt(path, depth + 1))) found.add(each);
    return [...found];
  }

  private slotsAt(path: Path, depth = 0): readonly Slot[] {
    const { steps, missing } = this.walk(path, depth);
    return missing === undefined ? steps[steps.length - 1] : [];
  }

  private readonly variablesOf = memoize((file: string) =>
    memoize((name: string): Slot => {
      const slot = new Slot(file, name);
      const imported = this.importedAs(file, name);
      if (imported) slot.sameAs.push(imported);
      for (const importer of name === PARENT_EXPORTS ? this.files : [])
        if (this.declarations.links(importer).some(({ target }) => target === file))
          slot.sameAs.push({ file: importer, names: [WHOLE_EXPORTS] });
      return slot;
    }),
  );

  private importedAs(file: string, local: string): Path | undefined {
    const { declarations } = this;
    const binding = declarations.importedIn(file).get(local);
    const target = binding?.statement.link?.target;
    if (!binding || !target) return undefined;
    const { name } = binding.imported;
    if (declarations.topLevel(target)?.exportsObject)
      return pathTo(
        { file: target, names: [WHOLE_EXPORTS] },
        ...(['*', 'default'].includes(name) ? [] : [name]),
      );
    const [piece] = declarations.definitionOf(binding)?.pieces ?? [];
    return piece && { file: piece.file, names: piece.names.slice(0, 1) };
  }

  /** Returns the file's wiring, unless it was there already. */
  private add(file: string): Wiring | undefined {
    const wiring = this.wirings.has(file) ? undefined : this.declarations.wiringOf(file);
    if (wiring) this.wirings.set(file, [wiring]);
    return wiring;
  }

  /** Owners come before their members, as `const User = module.exports` says where `User.create` belongs. */
  private place(wirings: readonly { file: string; wiring: Wiring }[]): void {
    const all = wirings.flatMap(({ file, wiring }) =>
      wiring.assignments.map((assignment) => ({ file, assignment })),
    );
    for (const each of all.sort((a, b) => a.assignment.to.names.length - b.assignment.to.names.length)) {
      const { to, sameAs } = each.assignment;
      for (const slot of this.slotsFor(to)) {
        if (slot.assignments.some(({ assignment }) => assignment === each.assignment)) continue;
        slot.assignments.push(each);
        if (sameAs) slot.sameAs.push(sameAs);
      }
    }
    for (const { into, from } of wirings.flatMap(({ wiring }) => wiring.copies))
      for (const slot of this.slotsFor(into))
        for (const owner of this.holdersOf(slot)) owner.copies.push(from);
  }

  /** Makes those that are missing. */
  private slotsFor({ file, names: [variable, ...members] }: Path): Slot[] {
    let slots = [this.variablesOf(file)(variable)];
    for (const name of members)
      slots = slots
        .flatMap((slot) => this.holdersOf(slot))
        .map((owner) => {
          const member = owner.members.get(name) ?? new Slot(owner.file);
          owner.members.set(name, member);
          return member;
        });
    return slots;
  }

  /** The slots at the ends of its aliases, which keep the members. */
  private holdersOf(slot: Slot): Slot[] {
    const ends = this.withAliases([slot], 0).filter(({ sameAs }) => sameAs.length === 0);
    return ends.length > 0 ? ends : [slot];
  }

  /** Returns the mixins that a call applies, with their parameters bound to its arguments. */
  private apply(host: string, { callee, args }: Wiring['calls'][number]): { file: string; wiring: Mixin }[] {
    // A mixin that imports nothing of the files at hand is not among them.
    for (const { file, name } of this.walk(callee).steps[0]) {
      const wiring = name === WHOLE_EXPORTS ? this.add(file) : undefined;
      if (wiring) this.place([{ file, wiring }]);
    }
    return this.slotsAt(callee)
      .flatMap(({ assignments }) => assignments)
      .flatMap(({ file, assignment }) => {
        const mixin = assignment.asMixin?.();
        if (!mixin) return [];
        for (const [at, parameter] of mixin.parameters.entries())
          if (parameter && args[at]) this.slotsFor(parameter)[0].sameAs.push(args[at]);
        this.hosts.set(file, (this.hosts.get(file) ?? new Set()).add(host));
        return { file, wiring: mixin };
      });
  }
}
