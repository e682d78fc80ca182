// Which commit an event is compared with.
import { type Clone, COMMIT_ID, NoBase } from './clone';

/** The parts of GitHub's payloads that are read. */
export interface Payload {
  readonly pull_request?: {
    readonly base: { readonly sha: string };
    readonly head: { readonly sha: string };
  };
  readonly merge_group?: { readonly base_sha: string };
  readonly repository?: { readonly default_branch?: string };
  readonly ref?: string;
  readonly before?: string;
  readonly forced?: boolean;
}

export interface WorkflowEvent {
  readonly name: string;
  readonly payload: Payload;
  /** GITHUB_SHA. */
  readonly commit?: string;
}

/** `warning` says why everything is checked, where that was not to be expected. */
export interface Base {
  readonly commit?: string;
  readonly warning?: string;
}

/** Afterwards the clone holds all that `check --since` needs. `open` is called only if there is something to compare with. */
export function baseFor(since: string, event: WorkflowEvent, open: () => Clone): Base {
  const { pull_request: pullRequest, merge_group: mergeGroup } = event.payload;
  if (since === 'none') return {};
  if (since !== 'auto') return connected(open(), since);
  if (pullRequest) return baseOfPullRequest(pullRequest, event, open());
  if (mergeGroup) return connected(open(), mergeGroup.base_sha);
  return event.name === 'push' ? baseOfPush(event.payload, open) : {};
}

function connected(clone: Clone, ref: string): Base {
  const commit = clone.find(ref);
  const bases = clone.connect(commit);
  // The summary's commands name it, and the author's clone may lack the tip of the other branch.
  return { commit: bases.length === 1 ? bases[0] : commit };
}

function baseOfPullRequest(
  { base, head }: NonNullable<Payload['pull_request']>,
  { name, commit }: WorkflowEvent,
  clone: Clone,
): Base {
  // GitHub's merge commit may be made on a later commit than the payload names, and what lies between is others' work.
  const [first, second] = clone.parentsOfHead;
  if (second === head.sha) return connected(clone, first);
  if (name === 'pull_request_target' && clone.head === commit)
    throw new Error(
      'For pull_request_target, actions/checkout does not check out the pull request, so nothing of it would be checked. Use the pull_request event.',
    );
  return connected(clone, base.sha);
}

function baseOfPush({ ref, before = '', forced, repository }: Payload, open: () => Clone): Base {
  const isFirst = !COMMIT_ID.test(before) || /^0+$/.test(before);
  const main = repository?.default_branch;
  // After a rebase, the branch's old tip lacks what others have added to the default branch in the meantime.
  const usesMain = (isFirst || forced) && main !== undefined && ref !== `refs/heads/${main}`;
  if (isFirst && !usesMain) return {};
  try {
    return connected(open(), usesMain ? `refs/remotes/origin/${main}` : before);
  } catch (error) {
    // The old tip may be gone for good, and a new branch may share no history.
    if (!(error instanceof NoBase && (isFirst || forced))) throw error;
    return { warning: `Everything is checked, old cycles too. ${error.message}` };
  }
}
