/** The globals that generated code may name. Where a file hides one, the code reaches it by `globalThis`. */
export const GLOBALS: readonly string[] =
  `Array ArrayBuffer BigInt Boolean DataView Date Error Function Infinity
  JSON Map Math NaN Number Object Promise RangeError Reflect RegExp Set String Symbol TypeError Uint8Array WeakMap
  WeakSet decodeURIComponent encodeURIComponent globalThis isFinite isNaN parseFloat parseInt undefined`.split(
    /\s+/,
  );
