#!/usr/bin/env bash
# Opens tree pages in headless Chromium, and works their controls. CHROMIUM names the browser, if it is not on PATH.
set -euo pipefail
kugi=$1
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
data=$here/../../data
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

browser=("${CHROMIUM:-chromium}" --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync "--user-data-dir=$scratch/profile" "--window-size=1280,800")
[ "$(id -u)" != 0 ] || browser+=(--no-sandbox)

check_page() {
  local expected=$1 title
  shift
  "$kugi" solve "$@" --threads 1 --quiet --tree "$scratch/page.html" > /dev/null
  { echo "<script>"; cat "$here/checks.js"; echo "</script>"; } >> "$scratch/page.html"
  "${browser[@]}" --virtual-time-budget=5000 --dump-dom "file://$scratch/page.html" > "$scratch/dom" 2> /dev/null
  title=$(sed -n 's|.*<title>\(.*\)</title>.*|\1|p' "$scratch/dom")
  echo "$title"
  [[ $title =~ ^passed:\ $expected ]]
}

check_page "15 nodes" "$data/lesson-knapsack.txt" --method bb
check_page "[0-9]+ nodes, [1-9]" "$data/knapsack.txt" --method cs
sed 's| x\([0-9]\)| </script><img/src=x/onerror=injected=1>\1|' "$data/enumeration.mps" > "$scratch/names.mps"
check_page "[1-9]" "$scratch/names.mps" --method enumerate
"$kugi" generate maxmin-kp --size 300 --output "$scratch/large.txt"
check_page "50000 nodes" "$scratch/large.txt" --method bb --node-limit 60000
