name: statecheck
description: Gates on statecheck verify, and keeps one pull request comment up to date with what changed.

inputs:
  path:
    description: What to check, one path a line.
    default: .
  args:
    description: More options for both verify and diff, such as --timeout 300.
    default: ''
  require-approved:
    description: Whether a spec without an approved table fails.
    default: 'false'
  base:
    description: The commit to compare with. By default, the pull request's target if the merge is checked out, or else the merge base.
    default: ''
  comment:
    description: Whether to keep a comment on the pull request. It needs the permission pull-requests write.
    default: 'true'
  comment-key:
    description: Tells apart the comments of several jobs.
    default: default
  token:
    description: The token that writes the comment.
    default: ${{ github.token }}
  sarif:
    description: A file to write SARIF to.
    default: ''
  statecheck:
    description: The command to run. By default, the action builds its own with Maven.
    default: ''

outputs:
  exit-code:
    description: The exit code of verify.
    value: ${{ steps.gate.outputs.exit-code }}

runs:
  using: composite
  steps:
    # Inputs travel as variables, so that none is ever read as shell code.
    - id: gate
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/github-action/gate"
      env:
        INPUT_PATH: ${{ inputs.path }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_REQUIRE_APPROVED: ${{ inputs.require-approved }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_COMMENT_KEY: ${{ inputs.comment-key }}
        INPUT_SARIF: ${{ inputs.sarif }}
        INPUT_STATECHECK: ${{ inputs.statecheck }}
        INPUT_TOKEN: ${{ inputs.token }}
