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

(trap '' INT TERM; exec "$kugi" solve hard.txt --json --quiet --solution kept.json --time-limit 1 > result.json) &
for _ in $(seq 600); do [ -s kept.json ] && break; sleep 0.01; done
kill -INT $! && kill -TERM $!
{ wait $! && grep -q '"stopped_by":"time-limit"' result.json; } || fail "an ignored signal stopped the run"

# Whenever it is killed, the checkpoint is whole, and the runs add up to a proof.
for pause in 0.03 0.07 0.11 0.13; do
  timeout -s KILL "$pause" "$kugi" solve "$source_dir/data/multi-knapsack.txt" --method bc --quiet --checkpoint killed.json \
    --checkpoint-interval 1ms --resume > /dev/null 2>&1 || [ $? = 137 ] || fail "a killed run left a bad checkpoint"
done 2> /dev/null
"$kugi" solve "$source_dir/data/multi-knapsack.txt" --quiet --json --checkpoint killed.json --resume 2> /dev/null |
  grep -q '"status":"optimal","objective":507,' || fail "no proof after kills"

# Nothing at the other end of a pipe keeps a command past its limit. `timeout` only turns a hang into a failure.
mkfifo pipe
ends_with() {
  status=0; timeout -s KILL 20 "$kugi" "${@:2}" --time-limit 0.1 || status=$?
  [ "$status" = "$1" ] || fail "with a stalled pipe, '${*:2}' gave exit status $status"
}
depots=$source_dir/data/depots.lp
for words in "pipe" "$depots --intervals pipe" "$depots --scenarios pipe" "hard.txt --start pipe"; do
  read -ra words <<< "$words"
  ends_with 0 solve "${words[@]}" --json > result.json
  grep -q '"status":"unknown".*"stopped_by":"time-limit"' result.json || fail "no result from '${words[*]}'"
done
ends_with 0 batch pipe --quiet > /dev/null 2>&1
ends_with 1 evaluate hard.txt pipe 2> /dev/null
ends_with 1 bound pipe 2> /dev/null
for option in --solution --trace; do ends_with 1 solve "$depots" --quiet $option pipe > /dev/null 2>&1; done
exec 3<> pipe  # now it has a writer and a reader, and neither does anything
ends_with 0 solve pipe > /dev/null
dd if=/dev/zero of=pipe oflag=nonblock bs=4096 2> /dev/null || true
ends_with 1 solve "$depots" >&3 2>&3
exec 3>&-

(sleep 0.2; gzip < "$depots" > pipe) &
"$kugi" solve pipe --quiet | grep -q optimal || fail "a pipe that is slow to start was not read"
for option in --solution --trace; do
  cat pipe > piped &
  "$kugi" solve hard.txt --quiet --time-limit 0.3 $option pipe > /dev/null
  { wait $! && tail -n 1 piped | grep -q time-limit; } || fail "the end of $option did not reach a pipe"
done
"$kugi" solve "$depots" --quiet --json --solution /dev/stdout > both.json
{ [ "$(wc -l < both.json)" -ge 3 ] && ! grep -qv '^{"status".*}$' both.json; } || fail "outputs overwrote each other"

status=0; "$kugi" generate mmr-kp > /dev/full 2> /dev/null || status=$?
[ "$status" = 1 ] || fail "a full disk gave exit status $status"

"$kugi" solve hard.txt --time-limit 0.3 --trace trace.jsonl > /dev/null 2>&-
! grep -qv '^{' trace.jsonl || fail "with standard error closed, progress went into the trace"

# Killed at any moment, a solve leaves a whole solution file, and a batch loses and repeats no row.
rm best.json
"$kugi" solve hard.txt --quiet --solution best.json > /dev/null &
for _ in $(seq 600); do [ -s best.json ] && break; sleep 0.01; done
{ kill -KILL $!; wait $! || true; } 2> /dev/null
"$kugi" evaluate hard.txt best.json --time-limit 0.1 | grep -q feasible || fail "no solution file after SIGKILL"

for copy in $(seq 12); do cp hard.txt "copy$copy.txt"; done
batch=("$kugi" batch copy*.txt --time-limit 0.05 --jobs 2 --quiet --resume --output rows.csv)
"${batch[@]}" > /dev/null &
for _ in $(seq 600); do [ "$(grep -sc copy rows.csv)" -ge 3 ] 2> /dev/null && break; sleep 0.01; done
{ kill -KILL $! || true; wait $! || true; } 2> /dev/null
grep ',$' rows.csv > finished.csv
"${batch[@]}" > /dev/null
[ "$(grep -c copy rows.csv) $(cut -d, -f1 rows.csv | sort -u | grep -c copy)" = "12 12" ] || fail "resuming lost or repeated rows"
! grep -qvxFf rows.csv finished.csv || fail "resuming changed a finished row"

"$kugi" generate mmr-kp --size 700 --type 6 --range 10000 --output hungry.txt
"$kugi" solve hungry.txt --memory-limit 32 --time-limit 60 --json --quiet > result.json
grep -q '"status":"feasible".*"stopped_by":"memory-limit"' result.json || fail "no result at the memory limit"

# Input that would need too much is refused within 1 GB.
refused() {
  status=0; (ulimit -v 1000000; "$kugi" solve "$1" --threads 1 > /dev/null 2> error) || status=$?
  { [ "$status" = 2 ] && grep -q "$2" error; } || fail "$1 gave exit status $status: $(cat error)"
}
echo "1000000000000 5 1 2 3" > claims.mmr-kp
refused claims.mmr-kp "out of range"
head -c 20000000 /dev/zero | tr '\0' ' ' | gzip -1 > part.gz
for _ in $(seq 60); do cat part.gz; done > endless.gz
refused endless.gz "larger than the limit"

status=0; "$kugi" solve hard.txt --node-limit 500 --quiet --trace /dev/full > result.txt 2> /dev/null || status=$?
{ [ "$status" = 1 ] && grep -q "This plan is feasible" result.txt; } || fail "a trace on a full disk gave exit status $status"

gzip < "$source_dir/data/depots.lp" | "$kugi" solve - --quiet --json | grep -q '"objective":941,' || fail "a model on standard input"
sleep 2 | "$kugi" solve - --time-limit 200ms --quiet --json | grep -q '"status":"unknown"' || fail "standard input that stalls"

# Each line of a doc that starts with "kugi " is a command that must work, in the order given.
cp -r "$source_dir/data" .
count=0
while read -r command; do
  PATH="$(dirname "$kugi"):$PATH" bash -c "$command" > output 2>&1 < /dev/null || { cat output; fail "$command"; }
  count=$((count + 1))
done < <(grep -hE '^kugi [a-z]+ .*' "$source_dir"/README.md "$source_dir"/docs/*.md | grep -E 'data/|generate| --summary')
[ "$count" -ge 5 ] || fail "found only $count documented commands"
echo "ran $count documented commands"

# In the course's answers, each line after a command must be a part of its output, whatever the spaces.
count=0
while IFS= read -r line; do
  if [[ $line == '$ '* ]]; then
    printed=$(PATH="$(dirname "$kugi"):$PATH" bash -c "${line:2}" 2>&1 < /dev/null | tr -s ' \n' ' ') || fail "$line"
    count=$((count + 1))
  else
    [[ $printed == *"$(tr -s ' ' <<< "$line")"* ]] || fail "the course's answer '$line' is not in: $printed"
  fi
done < <(awk '/^```/ { inside = /console/; next } inside' "$source_dir/docs/course.md")
[ "$count" = "$(grep -c '^## [0-9]' "$source_dir/docs/course.md")" ] || fail "each lesson needs one exercise, and there are $count"
echo "checked $count answers"
