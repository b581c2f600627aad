import { CreditCard, Ean, Iban, Isbn } from "./check-digits.ts";
import { check } from "./check.ts";
import { helper } from "./code.ts";
import { anyCase, format, HEX, size, whole } from "./format.ts";
import { choice, flag } from "./parameters.ts";
import { mismatch } from "./pattern/mismatch.ts";

const NIL_OR_MAX = "0{8}(?:-0{4}){4}0{8}|[Ff]{8}(?:-[Ff]{4}){4}[Ff]{8}";

/** RFC 9562, section 4. `digits` writes a run of hex digits. */
function uuid(version: number | undefined, loose: boolean, digits: (count: number) => string): string {
  const third = version ? version + digits(3) : loose ? digits(4) : `[1-8]${digits(3)}`;
  const fourth = loose ? digits(4) : `[89ABab]${digits(3)}`;
  const shape = [digits(8), digits(4), third, fourth, digits(12)].join("-");
  return version || loose ? shape : `(?:${shape}|${NIL_OR_MAX})`;
}

const Uuid = check({
  accepts: ["string"],
  options: { version: choice(1, 2, 3, 4, 5, 6, 7, 8), loose: flag },
  passes(value, { version, loose = false }, { js, once }) {
    // Written out, the digits match faster than a counted loop does, and compress to about the same size.
    const pattern = anyCase(whole(uuid(version, loose, (count) => HEX.repeat(count))));
    return js`!${once("notUuid", mismatch(pattern))}.test(${value})`;
  },
  variant: ({ version }) => version && "version",
  params: ({ version }) => ({ ...(version && { version }) }),
  schema: ({ version, loose = false }) => ({
    format: "uuid",
    pattern: whole(uuid(version, loose, (count) => `${HEX}{${count}}`)).source,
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
