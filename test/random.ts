/** A seeded source of choices. */
export function random(seed) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = (items) => items[below(items.length)];
  return { below, pick, some: (most, make) => Array.from({ length: below(most + 1) }, make) };
}

/** With THOROUGH=1, as in `.ci/run`, the tests that take seconds for their size alone run too. */
export const IS_THOROUGH = Boolean(process.env.THOROUGH);

/** How many of a seeded test's rounds to run: an eighth, or all in a thorough run. */
export const rounds = (count) => (IS_THOROUGH ? count : Math.ceil(count / 8));
