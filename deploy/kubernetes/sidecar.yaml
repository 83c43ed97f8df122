# A service with an agent beside it, for Kubernetes 1.29 or later. Replace both images.
# Each pod is a node of the fleet, with a key and a replica that must outlast it. Hence a StatefulSet.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: shop
spec:
  serviceName: shop
  replicas: 2
  selector:
    matchLabels: { app: shop }
  template:
    metadata:
      labels: { app: shop }
    spec:
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      initContainers:
        - name: rhabac
          image: registry.example.net/rhabac:0.1.0
          # This makes it a sidecar: it is ready before the service starts, and stops after it.
          restartPolicy: Always
          command: [sh, -c, 'RHABAC_JOIN=$(cat /etc/rhabac/token) exec rhabac agent']
          env:
            - { name: RHABAC_DATA, value: /var/lib/rhabac/agent }
            - { name: RHABAC_GRPC, value: "127.0.0.1:7420" }
            - { name: RHABAC_HTTP, value: "127.0.0.1:7421" }
            - name: POD
              valueFrom:
                fieldRef: { fieldPath: metadata.name }
          volumeMounts:
            - { name: rhabac, mountPath: /var/lib/rhabac }
            - { name: rhabac-tokens, mountPath: /etc/rhabac/token, subPathExpr: $(POD), readOnly: true }
          # An httpGet probe comes from outside the pod, and so cannot reach loopback.
          startupProbe:
            exec: &ready
              command: [node, -e, "fetch('http://127.0.0.1:7421/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 150
          readinessProbe:
            exec: *ready
            timeoutSeconds: 5
          livenessProbe:
            exec:
              command: [node, -e, "fetch('http://127.0.0.1:7421/healthz').then((r) => process.exit(r.ok ? 0 : 1))"]
            periodSeconds: 30
            timeoutSeconds: 10
          resources:
            requests: { cpu: 100m, memory: 192Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      containers:
        # It asks 127.0.0.1:7420, which is where rhabac/client looks by default.
        - name: shop
          image: registry.example.net/shop:1.0.0
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
      volumes:
        # One key for each pod: its name, with a token from `rhabac agents invite`.
        - name: rhabac-tokens
          secret: { secretName: rhabac-tokens }
  volumeClaimTemplates:
    - metadata:
        name: rhabac
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 5Gi }
