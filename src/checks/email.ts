import { LONGEST_EMAIL } from "../helpers/email.ts";
import { check } from "./check.ts";
import { size } from "./format.ts";
import { mailbox } from "./grammar/email.ts";
import { whole } from "./grammar/source.ts";
import { isEmail, isMailbox, unicodeEmailPattern, unicodeMailboxPattern } from "./helpers.generated.ts";
import { flag } from "./parameters.ts";

export const Email = check({
  accepts: ["string"],
  options: { unicode: flag, rfc: flag },
  passes(value, { unicode = false, rfc = false }, { js }) {
    if (unicode) return js`${rfc ? unicodeMailboxPattern : unicodeEmailPattern}.test(${value})`;
    return js`${rfc ? isMailbox : isEmail}(${value})`;
  },
  // Validators take `email` to mean the usual form, and few know `idn-email`.
  schema: ({ unicode = false, rfc = false }) => ({
    ...(unicode || rfc ? {} : { format: "email" }),
    maxLength: LONGEST_EMAIL,
    pattern: whole(mailbox(unicode, rfc)).source,
  }),
  bounds: ({ rfc }) => size(rfc ? 3 : 5, LONGEST_EMAIL),
});
