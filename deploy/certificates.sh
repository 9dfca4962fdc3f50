#!/usr/bin/env bash
# Makes certificates for mutual TLS: an authority in FOLDER if there is none, and FOLDER/NAME for each name, which
# is what --tls takes. Whoever holds FOLDER/ca.key can admit nodes, so it goes to none of them.
set -euo pipefail

if [ $# -lt 2 ]; then
  echo "usage: $0 FOLDER NAME..." >&2
  exit 2
fi
folder=$1
shift
for name in "$@"; do
  if ! [[ $name =~ ^[A-Za-z0-9][A-Za-z0-9._-]*$ ]] || [ -e "$folder/$name" ]; then
    echo "$0: '$name' is there already, or is no plain name" >&2
    exit 2
  fi
done

umask 077
mkdir -p -- "$folder"
cd -- "$folder"
new_key() { openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out "$1"; }

if [ ! -e ca.key ]; then
  new_key ca.key
  openssl req -new -key ca.key -subj "/CN=swarm authority" |
    openssl x509 -req -signkey ca.key -days 3650 -out ca.crt \
      -extfile <(printf '%s\n' basicConstraints=critical,CA:TRUE keyUsage=critical,keyCertSign subjectKeyIdentifier=hash)
fi

for name in "$@"; do
  mkdir "$name"
  new_key "$name/tls.key"
  openssl req -new -key "$name/tls.key" -subj "/CN=$name" |
    openssl x509 -req -CA ca.crt -CAkey ca.key -set_serial "0x$(openssl rand -hex 16)" -days 365 -out "$name/tls.crt" \
      -extfile <(printf '%s\n' basicConstraints=CA:FALSE extendedKeyUsage=serverAuth,clientAuth authorityKeyIdentifier=keyid)
  cp ca.crt "$name/"
  echo "$folder/$name"
done
