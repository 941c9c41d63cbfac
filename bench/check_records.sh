#!/usr/bin/env bash
# Checks each solution in bench/records/ with a verifier that shares no code with kugi. It needs highs or cbc.
#   bench/check_records.sh ../shared [PATTERN]
# A record's name is its instance's path below instances/, with "_" for "/".
set -euo pipefail
reference=${1:?give the folder that holds instances/ and tools/verify.py}
status=0
for record in "$(dirname "$0")"/records/*"${2:-}"*.json; do
  instance=$(basename "$record" .json | tr _ /)
  format=$(grep -o '"format":"[^"]*"' "$record" | cut -d'"' -f4)
  printf '%s: ' "$instance"
  python3 "$reference/tools/verify.py" "$format" "$reference/instances/$instance" < "$record" || status=1
done
exit $status
