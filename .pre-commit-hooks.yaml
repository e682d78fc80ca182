- id: roundtrip
  name: roundtrip (new circular dependencies)
  description: Stops a commit that adds a circular dependency, or a crash at load. Old ones pass.
  entry: roundtrip check --staged --cache
  language: node
  # A cycle runs through files that the commit leaves alone, and a changed setting can make one too.
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit]
  minimum_pre_commit_version: 3.2.0

- id: roundtrip-all
  name: roundtrip (all circular dependencies)
  description: Fails on every circular dependency that the baseline does not accept.
  entry: roundtrip check --cache
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
