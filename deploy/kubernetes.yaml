# First: kubectl create secret generic silcalc-keys --from-file=keys=keys.txt
apiVersion: apps/v1
kind: Deployment
metadata:
  name: silcalc
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: silcalc}
  strategy:
    rollingUpdate: {maxUnavailable: 0}
  template:
    metadata:
      labels: {app.kubernetes.io/name: silcalc}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8000"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The pause before SIGTERM, and then a request's upload, queue and deadline.
      terminationGracePeriodSeconds: 155
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: silcalc}
      containers:
        - name: silcalc
          image: silcalc:1.1.0 # Put your own registry before it.
          ports:
            - {name: http, containerPort: 8000}
          env:
            - {name: SILCALC_API_KEYS_FILE, value: /run/silcalc/keys}
            - {name: SILCALC_MAX_QUEUE, value: "8"}
            - {name: SILCALC_WORKER_MEMORY_BYTES, value: "671088640"} # 640 MiB
            - {name: SILCALC_MAX_NODES, value: "5000000"}
            - {name: SILCALC_MAX_BODY_BYTES, value: "33554432"} # 32 MiB
            - {name: SILCALC_MAX_HELD_BYTES, value: "67108864"} # 64 MiB
          resources:
            requests: {cpu: "1", memory: 512Mi}
            limits: {cpu: "3", memory: 2Gi}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          lifecycle:
            # Keeps listening until the pod has left the service's endpoints.
            preStop:
              exec: {command: [sleep, "5"]}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: keys, mountPath: /run/silcalc, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: keys
          secret: {secretName: silcalc-keys, defaultMode: 288} # 0440
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: silcalc
spec:
  selector: {app.kubernetes.io/name: silcalc}
  ports:
    - {name: http, port: 8000, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: silcalc
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: silcalc}
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silcalc
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: silcalc}
