// What an import would add to the start of a program if it ran at load.
import { counted } from '../../analysis/findings/wording';
import { memoize } from '../../common/memoize';
import type { Hoister, LateImport } from '../../languages/hoister';
import type { Verifier } from '../verify/verifier';
import type { WayIn } from '../verify/ways-in';
import type { Closing } from './closing';

export class StartUp {
  constructor(
    private readonly verifier: Verifier,
    private readonly closing: Closing,
  ) {}

  /**
   * Nothing if every way in to its file loads all that it does anyway. One file more is allowed if that needs nothing
   * else, and no package or framework would load it. Whether it has effects is for verifying to find.
   */
  doubtAbout(late: LateImport, hoister: Hoister): string | undefined {
    const { today, waysIn } = this.verifier;
    const own = this.surelyLoadedBy(late.file);
    const targets = this.closing.targetsOf(late).filter((target) => !own.has(target));
    for (const way of targets.length > 0 ? waysIn().to([late.file]) : []) {
      const isLoaded = (file: string): boolean =>
        own.has(file) || way.loads.some((each) => this.surelyLoadedBy(each).has(file));
      const added = new Set(targets.filter((target) => !isLoaded(target)));
      for (const file of added)
        for (const next of this.closing.loadsOf(file)) if (!isLoaded(next)) added.add(next);
      const [needed] = [...added].flatMap((file) => hoister.packageLoadedBy(file) ?? []);
      if (added.size === 0 || (added.size === 1 && !needed && !this.startsPackage(way, late.file))) continue;
      const name = today.declarations.shortName;
      const [first] = late.links
        .filter(({ target }) => added.has(target))
        .map(({ target }) => target)
        .concat(...added);
      const more = added.size > 1 ? ` and ${counted(added.size - 1, 'more file')}` : '';
      return `it would add ${name(first)}${more} to the start-up of ${name(way.file)}${needed ? `, and load ${needed}` : ''}`;
    }
    return undefined;
  }

  /** Whether importing a package loads the file, or starting a framework does. */
  private startsPackage({ loads }: WayIn, file: string): boolean {
    const { today, waysIn } = this.verifier;
    const { sources, modules } = today;
    const loaders = new Set([...today.loadedBy(loads)].map((each) => sources.module(each)));
    const isPackage = [...waysIn().upstreamOf([sources.module(file)])].some(
      (module) =>
        loaders.has(module) &&
        (sources.program(module)?.isPackage ?? modules.linker(module).isPublished?.(module.path)),
    );
    return isPackage || (loads.length > 1 && today.loadedBy(loads.slice(0, -1)).has(file));
  }

  /** With its packages, and by imports that are on no branch. */
  private readonly surelyLoadedBy = memoize((start: string): ReadonlySet<string> => {
    const loaded = new Set([start]);
    for (const file of loaded) for (const next of this.sureLoadsOf(file)) loaded.add(next);
    return loaded;
  });

  private readonly sureLoadsOf = memoize((file: string): string[] => {
    const { declarations, sources } = this.verifier.today;
    const imports = declarations.topLevel(file)?.imports ?? [];
    const targets = imports.flatMap(({ link, start }) =>
      link?.kind === 'load' && !declarations.pieceAt(file, start) ? link.target : [],
    );
    return [...sources.packagesAbove(sources.module(file)).map(({ path }) => path), ...targets];
  });
}
