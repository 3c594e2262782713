# For large trees: kubectl patch deployment silcalc --patch-file deploy/kubernetes.large.yaml
spec:
  template:
    spec:
      containers:
        - name: silcalc
          env:
            - {name: SILCALC_WORKER_MEMORY_BYTES, value: "2684354560"} # 2.5 GiB
            - {name: SILCALC_MAX_NODES, value: "30000000"}
            - {name: SILCALC_MAX_BODY_BYTES, value: "67108864"} # 64 MiB
            - {name: SILCALC_MAX_HELD_BYTES, value: "268435456"} # 256 MiB
          resources:
            # Memory that is only a limit may not be there when it is needed.
            requests: {memory: 7Gi}
            limits: {memory: 7Gi}
