import { whole } from "./source.ts";

// RFC 5646, section 2.1, less the languages of four letters, which it reserves.
const LANGUAGE = "(?:[a-z]{2,3}(?:-[a-z]{3}){0,3}|[a-z]{5,8})";
const SCRIPT = "-[a-z]{4}";
const REGION = String.raw`-(?:[a-z]{2}|\d{3})`;
const VARIANT = String.raw`-(?:[\da-z]{5,8}|\d[\da-z]{3})`;
const EXTENSION = String.raw`-[\da-wyz](?:-[\da-z]{2,8})+`;
const PRIVATE_USE = String.raw`x(?:-[\da-z]{1,8})+`;
const IRREGULAR =
  "en-gb-oed|i-(?:ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|tao|tay|tsu)|sgn-(?:be-fr|be-nl|ch-de)";

const TAG = `${LANGUAGE}(?:${SCRIPT})?(?:${REGION})?(?:${VARIANT})*(?:${EXTENSION})*(?:-${PRIVATE_USE})?`;

/** Section 4.4 lets an implementation limit the length. */
export const LANGUAGE_TAG = whole(`(?!.{256})(?:${TAG}|${PRIVATE_USE}|${IRREGULAR})`, "i");
