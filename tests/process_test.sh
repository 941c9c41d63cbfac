#!/usr/bin/env bash
# What only a real process can show: signals, exit statuses, and that the documented commands run.
set -euo pipefail
kugi=$1
source_dir=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() { echo "FAILED: $*" >&2; exit 1; }

"$kugi" generate mmr-mkp --size 200 --rows 5 --output hard.txt
set -m  # without job control, a background command ignores SIGINT
for signal in INT TERM; do
  rm -f best.json
  "$kugi" solve hard.txt --json --quiet --solution best.json --time-limit 60 > result.json &
  for _ in $(seq 600); do [ -s best.json ] && break; sleep 0.05; done
  kill -"$signal" $!
  kill -"$signal" $! 2> /dev/null || true
  status=0; wait $! || status=$?
  [ "$status" = 130 ] || fail "SIG$signal gave exit status $status"
  grep -q '"status":"feasible".*"stopped_by":"interrupt"' result.json || fail "no result after SIG$signal"
  "$kugi" evaluate hard.txt best.json | grep -q feasible || fail "no solution file after SIG$signal"
done
set +m

status=0; "$kugi" generate mmr-kp > /dev/full 2> /dev/null || status=$?
[ "$status" = 1 ] || fail "a full disk gave exit status $status"

# Each line of a doc that starts with "kugi " is a command that must work, in the order given.
cp -r "$source_dir/data" .
count=0
while read -r command; do
  PATH="$(dirname "$kugi"):$PATH" bash -c "$command" > output 2>&1 < /dev/null || { cat output; fail "$command"; }
  count=$((count + 1))
done < <(grep -hE '^kugi [a-z]+ .*' "$source_dir"/README.md "$source_dir"/docs/*.md | grep -E 'data/|generate| --summary')
[ "$count" -ge 5 ] || fail "found only $count documented commands"
echo "ran $count documented commands"
