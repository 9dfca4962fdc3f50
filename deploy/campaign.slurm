#!/usr/bin/env bash
# A campaign with one worker on each allocated node. A job that is requeued goes on where it stopped.
#
#   deploy/certificates.sh ~/swarm-certificates node
#   SWARM_TLS=~/swarm-certificates/node sbatch deploy/campaign.slurm visors-2-orbit --runs 1000 --out study
#
# Every node must see the executable (SWARM, by default `swarm`) and the TLS folder. Only this one needs the rest.
#SBATCH --job-name=swarm
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --requeue
set -euo pipefail

swarm=${SWARM:-swarm}
port=${PORT:-25520}
cluster=$(scontrol show hostnames "$SLURM_JOB_NODELIST" | sed "s/\$/:$port/" | paste -sd, -)
network=(--cluster "$cluster" --tls "${SWARM_TLS:?name a folder from certificates.sh}" --join-timeout 2min)

srun --no-kill --kill-on-bad-exit=0 "$swarm" node --port "$port" "${network[@]}" &
workers=$!
trap 'kill "$workers" 2>/dev/null || true; wait' EXIT

"$swarm" campaign "$@" --resume "${network[@]}"
