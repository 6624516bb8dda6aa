import assert from "node:assert/strict";
import { test } from "node:test";
import { SseParser } from "../../main/resources/console/api/sse-parser.js";

const STREAM = ':\n\nid: 7\ndata: {"a":1}\n\ndata: one\r\ndata: two\r\n\r\nid: 9\ndata: {"cut';

test("the events are the same wherever the stream is split, and one that is cut off yields nothing", () => {
  for (let at = 0; at <= STREAM.length; at++) {
    const parser = new SseParser();
    assert.deepEqual(
      [...parser.push(STREAM.slice(0, at)), ...parser.push(STREAM.slice(at))],
      [
        { id: "7", data: '{"a":1}' },
        { id: null, data: "one\ntwo" },
      ],
    );
  }
});
