import assert from "node:assert/strict";
import { test } from "node:test";
import { median } from "./median.js";

test("takes the middle of three", () => assert.equal(median([3, 1, 2]), 2));
test("sorts by value", () => assert.equal(median([10, 9, 1]), 9));
test("averages the middle two of four", () => assert.equal(median([4, 1, 3, 2]), 2.5));
