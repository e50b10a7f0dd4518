# Two replicas and Redis. docs/deployment.md shows how to make the image, the catalog's ConfigMap and the two Secrets.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: netmetering
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: netmetering }
  template:
    metadata:
      labels: { app: netmetering }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # More than DrainSeconds and GraceSeconds together.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: netmetering
          image: netmetering:1.0.0
          ports:
            - { name: rest, containerPort: 5080 }
            - { name: grpc, containerPort: 5081 }
          envFrom:
            - secretRef: { name: netmetering-keys }
          env:
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: netmetering-redis, key: password }
            - { name: ConnectionStrings__Redis, value: "netmetering-redis:6379,password=$(REDIS_PASSWORD)" }
            - { name: Catalog__Source, value: /catalog/catalog.zip }
            # Together the two spools fit in the spool volume. Kubernetes evicts a pod that outgrows it.
            - { name: Capacity__Billing__SpoolMegabytes, value: "4096" }
            - { name: Capacity__Public__SpoolMegabytes, value: "1024" }
            - { name: Batch__MaxSpoolMegabytes, value: "4000" }
            - { name: Shutdown__DrainSeconds, value: "10" }
            - { name: Shutdown__GraceSeconds, value: "30" }
          startupProbe:
            httpGet: { path: /health/live, port: rest }
            periodSeconds: 2
            failureThreshold: 45
          livenessProbe:
            httpGet: { path: /health/live, port: rest }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /health/ready, port: rest }
            periodSeconds: 3
            timeoutSeconds: 3
          resources:
            requests: { cpu: 500m, memory: 256Mi, ephemeral-storage: 6Gi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: catalog, mountPath: /catalog, readOnly: true }
            - { name: spool, mountPath: /tmp }
      volumes:
        # Optional, so that a replica can start from Redis while the ConfigMap is missing.
        - name: catalog
          configMap: { name: netmetering-catalog, optional: true }
        - name: spool
          emptyDir: { sizeLimit: 6Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: netmetering
spec:
  selector: { app: netmetering }
  ports:
    - { name: rest, port: 5080, targetPort: rest, appProtocol: http }
    - { name: grpc, port: 5081, targetPort: grpc, appProtocol: kubernetes.io/h2c }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: netmetering
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: netmetering }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: netmetering-redis
spec:
  replicas: 1
  selector:
    matchLabels: { app: netmetering-redis }
  template:
    metadata:
      labels: { app: netmetering-redis }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: redis
          image: redis:7-alpine
          # The replicas fill an empty Redis again, so it keeps nothing on disk.
          args: [redis-server, --save, "", --appendonly, "no", --requirepass, $(REDIS_PASSWORD)]
          env:
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: netmetering-redis, key: password }
          ports:
            - { name: redis, containerPort: 6379 }
          readinessProbe:
            tcpSocket: { port: redis }
          resources:
            requests: { cpu: 50m, memory: 32Mi }
            limits: { memory: 256Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: v1
kind: Service
metadata:
  name: netmetering-redis
spec:
  selector: { app: netmetering-redis }
  ports:
    - { name: redis, port: 6379, targetPort: redis }
