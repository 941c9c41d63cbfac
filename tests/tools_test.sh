#!/usr/bin/env bash
# The documented work with other tools: a model from PuLP, and a sharded batch and a split search under GNU parallel.
set -euo pipefail
PATH="$(cd "$(dirname "$1")" && pwd):$PATH"
source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$source_dir/data" .

/usr/bin/python3 data/depots.py fresh.lp
cmp fresh.lp data/depots.lp
echo "PuLP writes the example model"

PARALLEL_HOME=$scratch bash -c "$(grep -h '^parallel ' "$source_dir/docs/command-line.md")" > /dev/null 2>&1
instances=$(($(wc -l < data/examples.csv) - 1))
kugi batch --summary shard*.csv | grep -E "^all +$instances +$instances +0 +$instances +0 +0 "

# The loop as the page has it, with a search that is split sooner.
loop=$(sed -n '/^solve=/,/^done/p;/^done/q' "$source_dir/docs/checkpoints.md" |
  sed 's/--time-limit 10s/--node-limit 400/; s/--time-limit 10m/--node-limit 150/; s/--parts 64/--parts 5/')
PARALLEL_HOME=$scratch bash -c "$loop" > loop.log 2>&1
grep -q '^search.json: open nodes' loop.log
grep -q '"status":"optimal","objective":123,' result.json
echo "a split search ends in a proof"
