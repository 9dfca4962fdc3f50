# Workers, for as long as they are wanted. Put the image where the cluster can pull it, name it below, and then:
#
#   deploy/certificates.sh certificates node
#   kubectl create secret generic swarm-tls --from-file=certificates/node
#   kubectl apply -f deploy/kubernetes/workers.yaml
apiVersion: v1
kind: Service
metadata:
  name: swarm
spec:
  # Headless: the name resolves to every worker, and nodes speak to one another directly.
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app: swarm-worker }
  ports: [{ name: cluster, port: 25520 }]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: swarm-worker
spec:
  replicas: 3
  # Two builds refuse each other, so a rolling update would make two clusters.
  strategy: { type: Recreate }
  selector:
    matchLabels: { app: swarm-worker }
  template:
    metadata:
      labels: { app: swarm-worker }
    spec:
      automountServiceAccountToken: false
      # These would set variables named SWARM_*.
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, fsGroup: 1654, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: worker
          image: swarm
          imagePullPolicy: IfNotPresent
          args: ["node", "--config", "/etc/swarm/node.conf", "--cluster", "swarm:25520", "--host", "$(POD_IP)",
            "--tls", "/tls"]
          env:
            - { name: POD_IP, valueFrom: { fieldRef: { fieldPath: status.podIP } } }
          ports: [{ name: cluster, containerPort: 25520 }]
          # The CPU limit is also the number of runs that a worker flies at once.
          resources:
            limits: { cpu: "2", memory: 4Gi }
          securityContext:
            { allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: tls, secret: { secretName: swarm-tls, defaultMode: 0440 } }
        - { name: tmp, emptyDir: {} }
