# Three workers, and a campaign that uses them. From this folder:
#
#   ./certificates.sh certificates node && mkdir -p results
#   export SWARM_USER="$(id -u):$(id -g)"
#   docker compose up --build --detach worker
#   docker compose run --rm campaign
x-swarm: &swarm
  image: swarm
  # The owner of the key and of the results.
  user: "${SWARM_USER:?set it as the head of compose.yaml shows}"
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

services:
  worker:
    <<: *swarm
    build: { context: .., dockerfile: deploy/Dockerfile }
    # The service's name resolves to every replica, so any of them may start first.
    command: ["node", "--config", "/etc/swarm/node.conf", "--cluster", "worker:25520", "--tls", "/tls"]
    volumes: ["./certificates/node:/tls:ro"]
    deploy: { replicas: 3 }
    restart: unless-stopped

  campaign:
    <<: *swarm
    profiles: [submit]
    command: ["campaign", "visors-2-orbit", "--runs", "1000", "--out", "/results/study", "--resume",
      "--cluster", "worker:25520", "--tls", "/tls", "--join-timeout", "2min"]
    volumes: ["./certificates/node:/tls:ro", "./results:/results"]
