// Why an imported name is in no file: it is a library's, it is ignored, a build makes it, or it is a slip.
import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { ancestorsOf, childOf, folderOf, isInside, nameOf } from '../../common/paths';
import { BUILD_FILES } from './layout';
import { isTypeName } from './names';
import type { Packages, Unit } from './packages';

/** What Android's build and the common annotation processors write into a project's own packages. */
const GENERATED =
  /^(R|BR|BuildConfig|Manifest|(AutoValue_|Hilt_|Dagger[A-Z]).*|.*(_|Binding|Args|Directions))$/;
/** How a build shows that it makes sources. */
const GENERATES =
  /generated|generate-?sources|protobuf|antlr|javacc|jflex|avro|thrift|jooq|openapi|xjc|jaxb|sqldelight|templating/i;
/** What classes are made from. Their names start with the file's: `Request.json` gives `RequestData`. */
const SCHEMA = /^([A-Z]\w{2,})\.(proto|json|avsc|thrift|fbs|g4|jjt?|flex|xsd|sq|aidl|java\.\w+)$/;
const isSchema = (name: string): boolean => SCHEMA.test(name);
/** These are counted as unread, and may declare any name of their package. */
const isOtherLanguage = (name: string): boolean => /\.(scala|groovy|clj)$/.test(name);

export class MissingNames {
  constructor(
    private readonly tree: FileTree,
    private readonly packages: Packages,
  ) {}

  /** Nothing for someone else's name. */
  causeOf(
    specifier: string,
    isWildcard: boolean,
    user: Unit,
  ): 'ignored' | 'unbuilt' | 'unresolved' | undefined {
    const { packages, tree } = this;
    const {
      packageName: own,
      namespace: { home },
    } = user.part;
    const steps = specifier.split('.');
    // A project may add a file to a library's package, whose other names are then none of its business.
    const isForeign = !`${own}.`.startsWith(`${steps[0]}.${steps[1]}.`);
    const type = steps.findIndex(
      (step, at) => at > 0 && isTypeName(step) && !packages.has(steps.slice(0, at + 1).join('.'), home),
    );
    const length = type > 0 ? type : isWildcard ? steps.length : steps.length - 1;
    if (length === 0 || (isForeign && length > 2)) return undefined;

    const [packageName, name = ''] = [steps.slice(0, length).join('.'), steps.at(length)];
    const path = steps.slice(0, length).join('/');
    const folder = user.top === undefined ? undefined : childOf(user.top, path);
    const files =
      folder === undefined ? [] : name ? [`${folder}/${name}.java`, `${folder}/${name}.kt`] : [folder];
    if (files.some((each) => tree.exists(each) && !tree.file(each) && !tree.folder(each))) return 'ignored';
    if (this.foldersOfOtherLanguages().some((each) => each.endsWith(`/${path}`))) return undefined;

    const isHere = packages.hasCode(packageName, home);
    if (isHere && GENERATED.test(name)) return 'unbuilt';
    const mayBeMade = isHere
      ? this.schemas().some((stem) => name.startsWith(stem))
      : packages.hasCode(steps.slice(0, length - 1).join('.'), home);
    if (mayBeMade && this.generatesSources(home)) return 'unbuilt';
    if (!name || !packages.has(packageName, home)) return undefined;
    return GENERATED.test(name) ? 'unbuilt' : 'unresolved';
  }

  private readonly foldersOfOtherLanguages = derived(() => [
    ...new Set(this.tree.files(isOtherLanguage).map(folderOf)),
  ]);

  private readonly schemas = derived(() =>
    this.tree.files(isSchema).flatMap((file) => SCHEMA.exec(nameOf(file))?.[1] ?? []),
  );

  /** A module's build may be set up by that of a project above it. */
  private readonly generatesSources = derived((home: string | undefined): boolean =>
    (home === undefined ? [] : ancestorsOf(home))
      .filter((folder) => folder === home || isInside(folder, this.tree.root))
      .some((folder) =>
        BUILD_FILES.some((name) => GENERATES.test(this.tree.text(childOf(folder, name)) ?? '')),
      ),
  );
}
