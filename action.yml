name: Roundtrip
description: Fails a change that adds a circular dependency, and shows the import, its cycle and the step that removes it.
branding:
  icon: refresh-cw
  color: blue

inputs:
  path:
    description: The folder or file to check, relative to the workspace.
    default: .
  since:
    description: >-
      What to compare with. "auto" takes the base of the pull request, merge group or push, and checks everything for
      other events. "none" checks everything. Anything else is a branch, a tag or a commit.
    default: auto
  fail-on:
    description: The least severity that fails the step, which is "error", "warning" or "never".
    default: warning
  args:
    description: More flags for "roundtrip check", such as "--include lazy --folders". No shell reads them.
    default: ''
  summary:
    description: Whether to write the job summary, which takes time to plan its steps. "true" or "false".
    default: 'true'

outputs:
  errors:
    description: How many errors were annotated.
    value: ${{ steps.check.outputs.errors }}
  warnings:
    description: How many warnings were annotated.
    value: ${{ steps.check.outputs.warnings }}
  base:
    description: The commit that was compared with. It is empty if everything was checked.
    value: ${{ steps.check.outputs.base }}
  summary-file:
    description: The path of a file that holds the summary in Markdown, for a comment. It is empty without a summary.
    value: ${{ steps.check.outputs.summary-file }}

runs:
  using: composite
  steps:
    - id: check
      shell: bash
      # The variable is right inside a container too, where the expression github.action_path names the host's folder.
      run: bash "$GITHUB_ACTION_PATH/action/start.sh"
      env:
        ROUNDTRIP_PATH: ${{ inputs.path }}
        ROUNDTRIP_SINCE: ${{ inputs.since }}
        ROUNDTRIP_FAIL_ON: ${{ inputs.fail-on }}
        ROUNDTRIP_ARGS: ${{ inputs.args }}
        ROUNDTRIP_SUMMARY: ${{ inputs.summary }}
