// Reads an MCAP file with Foxglove's own libraries, and prints each message as a line of JSON.
// It fails on a wrong checksum, index or count, and on a schema or message that is not Foxglove's.
// Usage: node read-mcap.js FILE
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { crc32 } from "@foxglove/crc";
import official from "@foxglove/schemas/jsonschema.js";
import { McapIndexedReader, McapStreamReader } from "@mcap/core";
import Ajv from "ajv";
import { decompress } from "fzstd";

const bytes = readFileSync(process.argv[2]);
const decompressHandlers = { zstd: (packed) => decompress(packed) };
const parse = (data) => JSON.parse(new TextDecoder().decode(data));

/** A schema's fields and their types, without its words and limits. */
const shapeOf = ({ type, oneOf, items, properties, contentEncoding }) => ({
  type: oneOf ? "integer" : type,
  contentEncoding,
  items: items && shapeOf(items),
  fields: properties && Object.entries(properties).map(([name, field]) => [name, shapeOf(field)]),
});

const reader = await McapIndexedReader.Initialize({
  readable: {
    size: async () => BigInt(bytes.length),
    read: async (offset, size) => bytes.subarray(Number(offset), Number(offset + size)),
  },
  decompressHandlers,
});

const validators = new Map();
for (const { id, name, encoding, data } of reader.schemasById.values()) {
  const schema = official[name.replace(/^foxglove\./, "")];
  assert.equal(schema.title, name);
  assert.equal(encoding, "jsonschema");
  assert.deepEqual(shapeOf(parse(data)), shapeOf(schema));
  validators.set(id, new Ajv({ strict: false }).compile(schema));
}

const times = [];
const counts = new Map([...reader.channelsById.keys()].map((id) => [id, 0n]));
for await (const { channelId, logTime, data } of reader.readMessages({ validateCrcs: true })) {
  const { topic, schemaId, messageEncoding } = reader.channelsById.get(channelId);
  const [message, validate] = [parse(data), validators.get(schemaId)];
  assert.equal(messageEncoding, "json");
  assert.ok(validate(message), `${topic}: ${JSON.stringify(validate.errors)}`);
  times.push(logTime);
  counts.set(channelId, counts.get(channelId) + 1n);
  console.log(JSON.stringify({ topic, time: Number(logTime - times[0]) / 1e9, message }));
}
const { channelMessageCounts, messageStartTime, messageEndTime, chunkCount } = reader.statistics;
assert.deepEqual(channelMessageCounts, counts);
assert.deepEqual([messageStartTime, messageEndTime, chunkCount], [times[0], times.at(-1), reader.chunkIndexes.length]);

const startTime = times[times.length >> 1];
const afterSeeking = [];
for await (const { logTime } of reader.readMessages({ startTime })) {
  afterSeeking.push(logTime);
}
assert.deepEqual(afterSeeking, times.slice(times.indexOf(startTime)));

// A reader that has no use for the index must find the same. Zero would mean "no checksum".
const stream = new McapStreamReader({ decompressHandlers, validateCrcs: true, includeChunks: true });
stream.append(bytes);
const streamed = [];
for (let record = stream.nextRecord(); record; record = stream.nextRecord()) {
  assert.notEqual(record.uncompressedCrc ?? record.dataSectionCrc ?? record.summaryCrc, 0);
  if (record.type === "DataEnd") {
    const dataEnd = Number(reader.footer.summaryStart) - 13;
    assert.equal(record.dataSectionCrc, crc32(bytes.subarray(0, dataEnd)));
  } else if (record.type === "Message") {
    streamed.push(record.logTime);
  }
}
assert.ok(stream.done());
assert.deepEqual(streamed, times);
