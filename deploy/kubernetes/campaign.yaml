# A campaign on the workers of workers.yaml. If its pod is lost, the next goes on from the volume.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: swarm-results
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 1Gi }
---
apiVersion: batch/v1
kind: Job
metadata:
  name: swarm-campaign
spec:
  backoffLimit: 5
  # A negative verdict or bad input would come out the same again.
  podFailurePolicy:
    rules:
      - { action: FailJob, onExitCodes: { operator: In, values: [1, 2] } }
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, fsGroup: 1654, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: campaign
          image: swarm
          imagePullPolicy: IfNotPresent
          args: ["campaign", "visors-2-orbit", "--runs", "1000", "--out", "/results/study", "--resume",
            "--cluster", "swarm:25520", "--host", "$(POD_IP)", "--tls", "/tls", "--join-timeout", "2min"]
          env:
            - { name: POD_IP, valueFrom: { fieldRef: { fieldPath: status.podIP } } }
          resources:
            limits: { cpu: "1", memory: 1Gi }
          securityContext:
            { allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
            - { name: results, mountPath: /results }
      volumes:
        - { name: tls, secret: { secretName: swarm-tls, defaultMode: 0440 } }
        - { name: tmp, emptyDir: {} }
        - { name: results, persistentVolumeClaim: { claimName: swarm-results } }
