#!/usr/bin/env bash
# Runs COUNT workers on loopback until Ctrl-C, and prints the address for --cluster once all have joined.
# Further options go to each `swarm node`. SWARM names the executable, and PORT the first node's port (0: any).
set -euo pipefail

count=${1:-}
if ! [[ $count =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 COUNT [OPTION]..." >&2
  exit 2
fi
shift

pids=()
announcements=$(mktemp -d)
stop() {
  [ ${#pids[@]} -eq 0 ] || kill "${pids[@]}" 2>/dev/null || true
  wait
  rm -r "$announcements"
}
trap stop EXIT
trap 'exit 0' INT TERM

start() {
  "${SWARM:-swarm}" node "$@" >"$announcements/${#pids[@]}" &
  pids+=($!)
}

# A node prints "Serving at HOST:PORT" when it has joined.
await() {
  until [ -s "$announcements/$1" ]; do
    kill -0 "${pids[$1]}" 2>/dev/null || exit 3
    sleep 0.1
  done
}

start --port "${PORT:-25520}" "$@"
await 0
read -r _ _ address <"$announcements/0"
for ((node = 1; node < count; node++)); do start --port 0 --cluster "$address" "$@"; done
for ((node = 1; node < count; node++)); do await "$node"; done
echo "Ready: --cluster $address"
wait
