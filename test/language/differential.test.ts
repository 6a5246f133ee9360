import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { agrees, answer, answersFile, readCases, topics } from "./cases.js";

describe("the same results as Jinja2", () => {
  test.each(topics())("%s", async (topic) => {
    const cases = readCases(topic);
    const stored = JSON.parse(readFileSync(answersFile(topic), "utf8"));
    const templates = (list) => list.map(({ template }) => template);
    expect(templates(stored), "the stored answers are stale: npm run oracle").toEqual(templates(cases));

    const differences = [];
    for (const [index, each] of cases.entries()) {
      const ours = await answer(each);
      if (!agrees(ours, stored[index])) differences.push({ jinja2: stored[index], ours });
    }
    expect(differences).toEqual([]);
  });
});
