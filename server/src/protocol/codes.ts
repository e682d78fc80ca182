export const CODES = [
  'cycle',
  'folder-cycle',
  'load-crash',
  'load-order',
  'unresolved',
  'unreadable',
  'stale-suppression',
  'needless-late-import',
] as const;
export type Code = (typeof CODES)[number];

/** Gravest first. */
export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const isAsGrave = (one: Severity, other: Severity): boolean =>
  SEVERITIES.indexOf(one) <= SEVERITIES.indexOf(other);
