#!/usr/bin/env bash
# Builds Roundtrip from the action's own files, and runs main.ts. It has to work with the Bash 3.2 of macOS.
set -euo pipefail

# A job may set these to load the workspace's code into every Node, as Yarn's Plug'n'Play does.
unset NODE_OPTIONS NODE_PATH

# Version managers and npm read the working folder, so nothing is started in the workspace.
cd "$RUNNER_TEMP"

# Bash on Windows cannot match patterns in a path with backslashes.
posix_path() {
  if [ -n "$1" ] && command -v cygpath >/dev/null; then cygpath -u "$1"; else printf %s "$1"; fi
}

is_recent() {
  "$1" -e 'const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major > 20 || (major === 20 && minor >= 6) ? 0 : 1)' >/dev/null 2>&1
}

# The job may have chosen an older Node for itself. Hosted runners keep others, and PATH changes only for this script.
if ! is_recent node; then
  tools=$(posix_path "${RUNNER_TOOL_CACHE:-}")
  for candidate in "$tools"/node/*/*/bin/node "$tools"/node/*/*/node.exe; do
    if is_recent "$candidate"; then
      PATH="$(dirname "$candidate"):$PATH"
      break
    fi
  done
fi
if ! is_recent node; then
  echo '::error title=Roundtrip::Roundtrip needs Node 20.6 or later, and this runner has none. Run actions/setup-node first.'
  exit 2
fi

# It is built in a copy, as the action lies inside the workspace with "uses: ./". A second use in the job finds it built.
source=$(posix_path "$GITHUB_ACTION_PATH")
build="roundtrip-action-$(printf %s "$source" | cksum | cut -d ' ' -f 1)"
if [ ! -f "$build/built" ]; then
  echo '::group::Build Roundtrip'
  rm -rf "$build"
  mkdir "$build"
  for entry in "$source"/* "$source/.npmrc"; do
    case ${entry##*/} in
      node_modules | dist | docs | test) ;;
      *) cp -R "$entry" "$build/" ;;
    esac
  done
  status=0
  (cd "$build" && node scripts/run.mjs scripts/build/build.ts) || status=$?
  echo '::endgroup::'
  if [ "$status" -ne 0 ]; then
    echo '::error title=Roundtrip::Roundtrip could not be built. That needs npm, and access to an npm registry.'
    exit 2
  fi
  touch "$build/built"
fi

cd "$build"
exec node --import tsx action/main.ts
