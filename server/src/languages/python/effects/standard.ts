// What is known of Python's own library, by dotted name. Anything else in it may change, or do, anything.

const names = (byModule: Readonly<Record<string, string>>): ReadonlySet<string> =>
  new Set(
    Object.entries(byModule).flatMap(([module, list]) =>
      list.split(/\s+/).map((name) => `${module}.${name}`),
    ),
  );

/** They only keep what they are given, so they are also the decorators that do nothing else. */
export const WRAPPERS = names({
  builtins: 'property staticmethod classmethod object slice',
  typing:
    'TypeVar ParamSpec TypeVarTuple NewType cast overload final override runtime_checkable no_type_check',
  abc: 'abstractmethod abstractproperty',
  functools: 'partial partialmethod wraps lru_cache cache cached_property total_ordering',
  contextlib: 'contextmanager asynccontextmanager',
  dataclasses: 'dataclass field',
  enum: 'auto unique',
  operator: 'itemgetter attrgetter methodcaller',
  logging: 'getLogger',
  threading: 'Lock RLock local Event',
  contextvars: 'ContextVar',
  collections: 'defaultdict',
  weakref: 'WeakKeyDictionary WeakValueDictionary WeakSet',
});

/** They look into their arguments, and give a value that never changes. */
export const MAKES_CONSTANT = names({
  builtins: 'str int float bool bytes len ord chr min max abs range frozenset tuple',
  re: 'compile escape',
  datetime: 'timedelta date time',
  decimal: 'Decimal',
  struct: 'Struct',
  textwrap: 'dedent',
  'os.path': 'join dirname basename',
});

/** They look into their arguments, and give a new container. */
export const MAKES_CONTAINER = names({
  builtins: 'list dict set sorted',
  collections: 'OrderedDict deque Counter',
});

export const MAKES_CLASS = names({
  collections: 'namedtuple',
  typing: 'NamedTuple TypedDict',
  enum: 'Enum IntEnum',
});

const CONSTANTS = names({
  builtins: 'None True False Ellipsis NotImplemented __name__ __file__ __doc__',
  sys: 'platform version_info maxsize',
  os: 'name sep linesep',
  typing: 'TYPE_CHECKING',
});

export const isConstant = (name: string): boolean =>
  CONSTANTS.has(name) || /^(re\.[A-Z]+|(math|string|errno)\.\w+|logging\.[A-Z]+)$/.test(name);

/** It can be subscripted, joined with `|` and extended without running any code that matters. */
export const isPlainType = (name: string): boolean =>
  /^(builtins\.([A-Z]\w+|object|int|float|complex|str|bytes|bool|list|tuple|dict|set|frozenset|type|property)|(typing|collections\.abc|enum|numbers|types)\.[A-Z]\w*|abc\.ABC(Meta)?|collections\.(OrderedDict|defaultdict|deque|User\w+)|(datetime|decimal|pathlib|io|os|re)\.[A-Z][a-z]\w*|threading\.(local|Thread))$/.test(
    name,
  );
