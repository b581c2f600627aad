import { CreditCard, Ean, Iban, Isbn } from "./check-digits.ts";
import { check } from "./check.ts";
import { helper } from "./code.ts";
import { anyCase, format, HEX, size, whole } from "./format.ts";
import { choice, flag } from "./parameters.ts";
import { mismatch } from "./pattern/mismatch.ts";

/** RFC 9562, section 4. `repeat` writes a run of one character. */
function uuid(
  version: number | undefined,
  loose: boolean,
  repeat: (atom: string, count: number) => string,
): string {
  const digits = (count: number): string => repeat(HEX, count);
  const third = version ? version + digits(3) : loose ? digits(4) : `[1-8]${digits(3)}`;
  const fourth = loose ? digits(4) : `[89ABab]${digits(3)}`;
  const shape = [digits(8), digits(4), third, fourth, digits(12)].join("-");
  const [nil, max] = ["0", "[Ff]"].map((atom) =>
    [8, 4, 4, 4, 12].map((count) => repeat(atom, count)).join("-"),
  );
  return version || loose ? shape : `(?:${shape}|${nil}|${max})`;
}

const Uuid = check({
  accepts: ["string"],
  options: { version: choice(1, 2, 3, 4, 5, 6, 7, 8), loose: flag },
  passes(value, { version, loose = false }, { js, once }) {
    // Written out, the digits match faster than a counted loop does, and compress to about the same size.
    const pattern = anyCase(whole(uuid(version, loose, (atom, count) => atom.repeat(count))));
    return js`!${once("notUuid", mismatch(pattern))}.test(${value})`;
  },
  variant: ({ version }) => version && "version",
  params: ({ version }) => ({ ...(version && { version }) }),
  schema: ({ version, loose = false }) => ({
    format: "uuid",
    pattern: whole(uuid(version, loose, (atom, count) => `${atom}{${count}}`)).source,
  }),
  bounds: () => size(36, 36),
});

// E.164 allows 15 digits. The shortest numbers in use have 7.
const PHONE = /^\+[1-9]\d{6,14}$/;

const Phone = format({
  test: { name: "phonePattern", pattern: PHONE },
  schema: { pattern: PHONE.source },
  size: size(8, 16),
});

// RFC 4648, section 4.
const Base64 = format({
  test: helper("isBase64")`function (text) {
    return text.length % 4 === 0 && ${helper("base64Pattern")`/^[\dA-Za-z+/]*={0,2}$/`}.test(text);
  }`,
  schema: {
    contentEncoding: "base64",
    pattern: String.raw`^(?:[\dA-Za-z+/]{4})*(?:[\dA-Za-z+/]{2}[\dA-Za-z+/=]=)?$`,
  },
  size: size(0),
});

export const identifier = { Uuid, CreditCard, Iban, Isbn, Ean, Phone, Base64 };
