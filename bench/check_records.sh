#!/usr/bin/env bash
# Checks each solution in bench/records/ with a verifier that shares no code with kugi. It needs cbc, and is
# faster with highs too.
#   bench/check_records.sh ../shared [PATTERN]
# A record's name is its instance's path below instances/, with "_" for "/".
set -euo pipefail
reference=${1:?give the folder that holds instances/ and tools/verify.py}
python=$(python3 -c 'import sys; print(sys.executable)')
cbc=$(command -v cbc) || { echo "cbc is not on PATH; Debian has it in coinor-cbc" >&2; exit 2; }

# With their defaults, the peers take too long on a multidimensional knapsack. Plain branching is far faster.
plain=$(mktemp -d)
trap 'rm -rf "$plain"' EXIT
cat > "$plain/cbc" << END
#!/bin/sh
model=\$1
shift
exec "$cbc" "\$model" cuts off strong 0 trust 0 "\$@"
END
chmod +x "$plain/cbc"

status=0
for record in "$(dirname "$0")"/records/*"${2:-}"*.json; do
  instance=$(basename "$record" .json | tr _ /)
  format=$(grep -o '"format":"[^"]*"' "$record" | cut -d'"' -f4)
  peers=$([ "$format" = mmr-mkp ] && echo "$plain" || echo "$PATH")
  printf '%s: ' "$instance"
  PATH=$peers "$python" "$reference/tools/verify.py" "$format" "$reference/instances/$instance" < "$record" || status=1
done
exit $status
