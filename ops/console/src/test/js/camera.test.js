import assert from "node:assert/strict";
import { test } from "node:test";
import { Camera } from "../../main/resources/console/map/camera.js";

test("it fits the workspace with north up, until the user moves it", () => {
  const camera = new Camera([-50, 100, 150, 200]);
  camera.resize(800, 600);
  assert.ok(camera.sees(-50, 100, 0) && camera.sees(150, 200, 0));
  assert.ok(camera.y(200) < camera.y(100));
  camera.resize(400, 600);
  assert.ok(camera.sees(150, 200, 0));
  camera.pan(10, 0);
  const { scale } = camera;
  camera.resize(800, 600);
  assert.equal(camera.scale, scale);
});

test("the point under the pointer stays there through any zoom", () => {
  const camera = new Camera([0, 0, 100, 100]);
  camera.resize(800, 600);
  const [x, y] = camera.toWorld(123, 456);
  for (const factor of [3, 1e9, 1e-12]) {
    camera.zoom(factor, 123, 456);
    assert.ok(Math.hypot(camera.x(x) - 123, camera.y(y) - 456) < 1e-6);
  }
});
