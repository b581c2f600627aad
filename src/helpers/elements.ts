// NaN for anything but a valid date. The tag spares other objects the cost of an exception.
function timeOf(value: unknown): number {
  try {
    const isDate = value instanceof Date || Object.prototype.toString.call(value) === "[object Date]";
    return isDate ? Date.prototype.getTime.call(value) : NaN;
  } catch {
    return NaN;
  }
}

// A short list is compared pair by pair, which allocates nothing. In a long one, bigints are
// kept as text: V8 hashes only their low bits, so a `Set` of them can take quadratic time.
export function isUnique(items: ArrayLike<unknown>): boolean {
  if (items.length <= 16) {
    for (let i = 1; i < items.length; i++) {
      const item = items[i];
      const time = typeof item === "object" ? timeOf(item) : NaN;
      for (let j = 0; j < i; j++) {
        const other = items[j];
        if (item === other || (item !== item && other !== other)) return false;
        if (!Number.isNaN(time) && time === timeOf(other)) return false;
      }
    }
    return true;
  }
  const plain = new Set();
  const converted = new Set();
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const key = typeof item === "object" ? timeOf(item) : typeof item === "bigint" ? item.toString(16) : NaN;
    if (Number.isNaN(key)) plain.add(item);
    else converted.add(key);
    if (plain.size + converted.size <= i) return false;
  }
  return true;
}
