name: StructLens check
description: Checks C and C++ struct layouts against rules and an ABI baseline, for every target, with no compiler.
branding:
  icon: layout
  color: blue
inputs:
  working-directory:
    description: The folder that holds structlens.json.
    default: .
  paths:
    description: Files or folders to check, one to a line. The default is the whole project.
    default: ''
  shard:
    description: A share of the files, such as 2/4, for a matrix.
    default: ''
  sarif-file:
    description: Where to write the findings as SARIF too.
    default: ''
runs:
  using: composite
  steps:
    - name: Build StructLens
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/ready.mjs"
    - name: Check layouts
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        CHECK_PATHS: ${{ inputs.paths }}
        CHECK_SHARD: ${{ inputs.shard }}
        CHECK_SARIF_FILE: ${{ inputs.sarif-file }}
      run: bash "$GITHUB_ACTION_PATH/scripts/github-action.sh"
