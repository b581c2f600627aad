/** A seeded generator, so that every process draws the same. */
export function createRandom(seed = 1) {
  let state = seed;
  const int = (min, max) => {
    state = (state * 48_271) % 2_147_483_647;
    // Without `| 0`, V8 would learn to hold these fields as doubles, which JSON's integers never teach it.
    return (min + (state % (max - min + 1))) | 0;
  };
  const pick = (items) => items[int(0, items.length - 1)];
  const list = (length, make) => Array.from({ length }, make);
  const text = (alphabet, length) => list(length, () => pick(alphabet)).join("");
  const word = () => text("abcdefghijklmnopqrstuvwxyz", int(3, 9));
  const words = (min, max) => list(int(min, max), word);
  return { int, pick, list, text, word, words, hex: (length) => text("0123456789abcdef", length) };
}
