import fc from "fast-check";

/** `count` independent sources of choices, the same for the same seed. */
export const chances = (seed, count) =>
  fc.sample(fc.gen(), { seed, numRuns: count, unbiased: true }).map((draw) => {
    const below = (limit) => draw(fc.nat) % limit;
    const pick = (items) => items[below(items.length)];
    /** Between `min` and `max` different items. */
    const some = (items, min, max = min) => {
      const left = [...items];
      const length = Math.min(min + below(max - min + 1), left.length);
      return Array.from({ length }, () => left.splice(below(left.length), 1)[0]);
    };
    return { below, pick, some, oneIn: (odds) => below(odds) === 0 };
  });
