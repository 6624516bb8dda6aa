"""Uses Confluent's own client: reports that a robot lost its skills, then prints the mission's history
as JSON lines, up to that loss."""

import json
import sys
import time

from confluent_kafka import OFFSET_BEGINNING, Consumer, Producer, TopicPartition
from confluent_kafka.avro import CachedSchemaRegistryClient
from confluent_kafka.avro.serializer.message_serializer import MessageSerializer

brokers, registry_url, mission, robot = sys.argv[1:]
registry = CachedSchemaRegistryClient({"url": registry_url})
# Keys are plain text, which AvroProducer and AvroConsumer cannot do: this is the serializer inside them.
avro = MessageSerializer(registry)
_, schema, _ = registry.get_latest_schema("regroup.telemetry-value")
producer = Producer({"bootstrap.servers": brokers, "partitioner": "murmur2_random"})
consumer = Consumer({"bootstrap.servers": brokers, "group.id": "confluent-test", "enable.auto.commit": False})
partitions = consumer.list_topics("regroup.history", timeout=60).topics["regroup.history"].partitions
consumer.assign([TopicPartition("regroup.history", number, OFFSET_BEGINNING) for number in partitions])
blank = {field.name: field.default for field in schema.fields}

deadline = time.monotonic() + 150
sequence = 0
while time.monotonic() < deadline:
    sequence += 1
    report = {**blank, "robot": robot, "source": "python", "sequence": sequence, "failing": ["inspect"]}
    value = avro.encode_record_with_schema("regroup.telemetry", schema, report)
    producer.produce("regroup.telemetry", key=robot.encode(), value=value)
    producer.flush(60)
    print("reported", flush=True)
    for record in consumer.consume(10_000, 0.2):
        if record.key() == mission.encode():
            text = json.dumps(avro.decode_message(record.value()), default=lambda data: data.decode())
            print(text, flush=True)
            if '"TELEMETRY"' in text:
                sys.exit(0)
sys.exit("the loss never reached the history")
