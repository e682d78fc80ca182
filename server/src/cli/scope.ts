import type { Target } from '../analysis/project/paths-to-projects';
import { folderOf } from '../common/paths';
import { CONFIG_FILE, nearestHolding } from '../workspace/config';

/** Entry points and tests decide what is safe, and they often lie outside the folder that is named. */
export function withItsPackage(target: Target): Target[] {
  const folder = target.kind === 'folder' ? target.path : folderOf(target.path);
  const home = nearestHolding('package.json', folder);
  const isOneProject = home && nearestHolding(CONFIG_FILE, home) === nearestHolding(CONFIG_FILE, folder);
  return isOneProject ? [{ path: home, kind: 'folder' }, target] : [target];
}
