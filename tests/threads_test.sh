#!/usr/bin/env bash
# Runs every parallel search briefly. Meant for a build with -fsanitize=thread, which fails on any data race.
set -euo pipefail
kugi=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export TSAN_OPTIONS=halt_on_error=1

# ThreadSanitizer needs a predictable address space on recent kernels.
launch=()
if setarch -R true 2> /dev/null; then launch=(setarch -R); fi

count=0
while IFS='|' read -r recipe methods; do
  # shellcheck disable=SC2086  # the recipe is a list of words
  "${launch[@]}" "$kugi" generate $recipe --output "$scratch/instance"
  for method in $methods; do
    kept=()
    [[ $method != auto ]] || kept=(--checkpoint "$scratch/search.json" --checkpoint-interval 200ms)
    "${launch[@]}" "$kugi" solve "$scratch/instance" --method "$method" --threads 3 --time-limit 2 "${kept[@]}" \
      --solution "$scratch/best.json" > "$scratch/log" 2>&1 || { cat "$scratch/log"; echo "FAILED: $recipe $method"; exit 1; }
    count=$((count + 1))
  done
done << 'END'
mmr-kp --size 40 --type 6|auto bc
mmr-mkp --size 40 --rows 5|auto bd
mmr-mkp --size 70 --rows 10|fix
mmr-scp --size 150 --rows 50 --density 0.06 --type k|auto ids-b
mmr-gap --size 24 --agents 4 --delta 0.5|auto cs
mmr-tsp --size 60|auto cs
maxmin-kp --size 300 --scenarios 20|auto virtual-peg
minmax-ap --size 60 --scenarios 12 --delta 0.9|auto
mps --size 70|bc
END
data=$(dirname "${BASH_SOURCE[0]}")/../data
"${launch[@]}" "$kugi" solve "$data/depots.lp" --intervals "$data/depots-intervals.csv" --method bc --threads 3 \
  --trace "$scratch/trace" > /dev/null 2>&1
"${launch[@]}" "$kugi" batch "$scratch/instance" "$scratch/instance" --jobs 2 --time-limit 1 --quiet > /dev/null 2>&1
echo "no data race in $count parallel solves and a batch"
