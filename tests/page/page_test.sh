#!/usr/bin/env bash
# Opens pages in headless Chromium. It works a tree page's controls, and measures a comparison's layout.
set -euo pipefail
kugi=$1
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
data=$here/../../data
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# check_title EXPECTED SCRIPT [BROWSER OPTION...]
check_title() {
  local title
  { echo "<script>"; echo "function check(holds, what) { if (!holds) throw new Error(what); }"; cat "$here/$2"; echo "</script>"; } >> "$scratch/page.html"
  title=$("$here/../../tools/page-title" "$scratch/page.html" "${@:3}")
  title=${title%%$'\n'*}  # the others are those of a chart's dots
  echo "$title"
  [[ $title =~ ^passed:\ $1 ]]
}

check_page() {
  "$kugi" solve "${@:2}" --threads 1 --quiet --tree "$scratch/page.html" > /dev/null
  check_title "$1" checks.js --virtual-time-budget=5000
}

check_comparison() {
  "$kugi" compare "${@:3}" --threads 1 --quiet --output "$scratch/page.html" > /dev/null
  if grep -qi '<script' "$scratch/page.html"; then echo "the page has a script" && false; fi
  # The page allows no script, which would stop the checks, and hide a name that had become markup.
  sed -i '/Content-Security-Policy/d' "$scratch/page.html"
  check_title "$1" comparison_checks.js "--window-size=$2,800"
}

check_page "15 nodes" "$data/lesson-knapsack.txt" --method bb
check_page "7 nodes" "$data/workshop.lp" --method textbook --pivots
check_page "[0-9]+ nodes, [1-9]" "$data/knapsack.txt" --method cs
check_page "71 nodes" "$data/enumeration.mps" --method enumerate
sed 's| x\([0-9]\)| </script><img/src=x/onerror=injected=1>\1|' "$data/enumeration.mps" > "$scratch/names.mps"
check_page "[1-9]" "$scratch/names.mps" --method enumerate
"$kugi" generate maxmin-kp --size 300 --output "$scratch/large.txt"
check_page "50000 nodes" "$scratch/large.txt" --method bb --node-limit 60000

check_comparison "3 plans, 2 charts, 5 optima" 1280 "$data/depots.lp" --intervals "$data/depots-intervals.csv"
long=$(printf 'W%.0s' {1..200})
printf '%s\n' "from,to,<img src=x onerror=injected=1>,</title></svg>&amp;,$long" \
  "a,<b>$long,1,9,5" "<b>$long,z,1,9,5" "a,</td><script>injected=1</script>,8,2,6" \
  "</td><script>injected=1</script>,z,8,2,6" > "$scratch/<i>edges.csv"
echo '{"edges": [["a", "<b>'"$long"'"], ["<b>'"$long"'", "z"]]}' > "$scratch/<u>mine.json"
check_comparison "2 plans, 1 charts, .*&lt;img src=x" 500 "$scratch/<i>edges.csv" "$scratch/<u>mine.json" \
  --graph path --from a --to z
"$kugi" generate mmr-kp --size 100000 --output "$scratch/large.txt"
seq 0 9 99999 > "$scratch/mine.txt"
check_comparison "[2-9] plans, 2 charts" 1280 "$scratch/large.txt" "$scratch/mine.txt" --time-limit 4
[ "$(wc -c < "$scratch/page.html")" -lt 100000 ]
