# For large trees: docker compose -f deploy/compose.yaml -f deploy/compose.large.yaml up
services:
  silcalc:
    environment:
      SILCALC_WORKER_MEMORY_BYTES: "2684354560" # 2.5 GiB
      SILCALC_MAX_NODES: "30000000"
      SILCALC_MAX_BODY_BYTES: "67108864" # 64 MiB
      SILCALC_MAX_HELD_BYTES: "268435456" # 256 MiB
    mem_reservation: 7g
    mem_limit: 7g
