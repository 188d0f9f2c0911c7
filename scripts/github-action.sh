#!/usr/bin/env bash
# The step of action.yml that checks: annotations in the log, a table in the job's summary, and SARIF if it is wanted.
set -u

words=(check --format github)
[[ -z ${CHECK_SHARD:-} ]] || words+=(--shard "$CHECK_SHARD")
[[ -z ${GITHUB_STEP_SUMMARY:-} ]] || words+=(--report "markdown=$GITHUB_STEP_SUMMARY")
[[ -z ${CHECK_SARIF_FILE:-} ]] || words+=(--report "sarif=$CHECK_SARIF_FILE")
while IFS= read -r path; do
  [[ -z $path ]] || words+=("$path")
done <<<"${CHECK_PATHS:-}"

exec node "$(dirname "$0")/../dist/cli.js" "${words[@]}"
