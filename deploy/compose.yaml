# SILCALC_API_KEYS=… docker compose -f deploy/compose.yaml up --build
name: silcalc
services:
  silcalc:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    image: silcalc:1.1.0
    environment:
      SILCALC_API_KEYS: ${SILCALC_API_KEYS:?give one key or more, separated by commas}
      SILCALC_MAX_QUEUE: "8"
      SILCALC_WORKER_MEMORY_BYTES: "671088640" # 640 MiB
      SILCALC_MAX_NODES: "5000000"
      SILCALC_MAX_BODY_BYTES: "33554432" # 32 MiB
      SILCALC_MAX_HELD_BYTES: "67108864" # 64 MiB
    ports: ["127.0.0.1:8000:8000"]
    init: true
    read_only: true
    tmpfs: ["/tmp:size=64m"]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    mem_reservation: 512m
    mem_limit: 2g
    stop_grace_period: 150s
    restart: unless-stopped
  prometheus:
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus
    restart: unless-stopped
volumes:
  prometheus:
