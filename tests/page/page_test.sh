#!/usr/bin/env bash
# Opens tree pages in headless Chromium, and works their controls.
set -euo pipefail
kugi=$1
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
data=$here/../../data
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

check_page() {
  local expected=$1 title
  shift
  "$kugi" solve "$@" --threads 1 --quiet --tree "$scratch/page.html" > /dev/null
  { echo "<script>"; cat "$here/checks.js"; echo "</script>"; } >> "$scratch/page.html"
  title=$("$here/../../tools/page-title" "$scratch/page.html" --virtual-time-budget=5000)
  echo "$title"
  [[ $title =~ ^passed:\ $expected ]]
}

check_page "15 nodes" "$data/lesson-knapsack.txt" --method bb
check_page "[0-9]+ nodes, [1-9]" "$data/knapsack.txt" --method cs
sed 's| x\([0-9]\)| </script><img/src=x/onerror=injected=1>\1|' "$data/enumeration.mps" > "$scratch/names.mps"
check_page "[1-9]" "$scratch/names.mps" --method enumerate
"$kugi" generate maxmin-kp --size 300 --output "$scratch/large.txt"
check_page "50000 nodes" "$scratch/large.txt" --method bb --node-limit 60000
