#!/usr/bin/env bash
# The documented work with other tools: a model from PuLP, and a sharded batch under GNU parallel.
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
