# shellcheck shell=bash
# What the steps share. Sourcing it moves to the top of the checkout, and makes a $scratch folder
# outside it. That folder's name has a space, so every step also checks quoting.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

temporary=$(mktemp -d)
trap 'rm -rf "$temporary"' EXIT
scratch="$temporary/a folder"
mkdir "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

maven() {
  mvn --batch-mode --no-transfer-progress "$@"
}

# expect FILE PATTERN: fails, showing the file, unless a line matches.
expect() {
  grep -Eq -- "$2" "$1" || { cat "$1" >&2; fail "no line matches: $2"; }
}

# main_job LAUNCHER EXAMPLES: the README's first command gives its verdict on the vector back end,
# and standard output holds nothing but the result.
main_job() {
  local result
  result=$(mktemp "$temporary/result.XXXXXX")
  "$1" test "$2/redwood.csv" --window 0,1,-1,0 --format json >"$result"
  jq -e '.input.n == 62 and .pValue < 0.05 and .results[0].direction == "clustered"
    and all(.results[].parts[]; .backend == "vector")' "$result" >/dev/null ||
    { cat "$result" >&2; fail "the main job gave another result"; }
}
