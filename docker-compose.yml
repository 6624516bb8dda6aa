# Kafka, Schema Registry, each service in its own container, Prometheus and Grafana.
# See docs/how-to/operations.md.
#
#   docker compose up --build -d
#   docker compose run --rm console token operator "$USER" --tokens /tokens/accepted
name: regroup

x-service: &service
  build: .
  restart: unless-stopped
  volumes: ["tokens:/tokens"]
  depends_on:
    registry: {condition: service_healthy}
    tokens: {condition: service_completed_successfully}

services:
  kafka:
    image: apache/kafka:4.2.2
    restart: unless-stopped
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS: 1500
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "kafka:9092"]
      interval: 10s
      start_period: 60s

  registry:
    image: confluentinc/cp-schema-registry:8.0.0
    restart: unless-stopped
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:9092
      SCHEMA_REGISTRY_SCHEMA_COMPATIBILITY_LEVEL: full_transitive
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/8081"]
      interval: 10s
      start_period: 60s

  # Makes the token file on the first start, with a viewer's token for Prometheus.
  tokens:
    build: .
    volumes: ["tokens:/tokens"]
    entrypoint: [sh, -c]
    command: ["test -s /tokens/prometheus || regroup token viewer prometheus --tokens /tokens/accepted > /tokens/prometheus"]

  ingest:
    <<: *service
    ports: ["127.0.0.1:8090:8080"]
    command: serve --only ingest --data /data --host 0.0.0.0 --tokens /tokens/accepted --kafka kafka:9092 --registry http://registry:8081

  reallocator:
    <<: *service
    command: serve --only reallocator --data /data --host 0.0.0.0 --tokens /tokens/accepted --kafka kafka:9092 --registry http://registry:8081

  replanner:
    <<: *service
    command: serve --only replanner --data /data --host 0.0.0.0 --tokens /tokens/accepted --kafka kafka:9092 --registry http://registry:8081

  gateway:
    <<: *service
    command: serve --only gateway --data /data --host 0.0.0.0 --tokens /tokens/accepted --kafka kafka:9092 --registry http://registry:8081

  console:
    <<: *service
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["tokens:/tokens", "console:/data"]
    command: serve --only console --data /data --host 0.0.0.0 --tokens /tokens/accepted --kafka kafka:9092 --registry http://registry:8081

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./deploy:/etc/prometheus:ro", "tokens:/tokens:ro"]
    depends_on:
      tokens: {condition: service_completed_successfully}

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["./deploy/grafana:/etc/grafana/provisioning:ro"]
    depends_on: [prometheus]

volumes:
  kafka:
  tokens:
  console:
