import { mailbox, USUAL } from "../checks/grammar/email.ts";
import { anyCase, whole } from "../checks/grammar/source.ts";
import { mismatch } from "../checks/pattern/mismatch.ts";

export const LONGEST_EMAIL = 254;

export const notEmail = mismatch(anyCase(USUAL));
const longPart = /^[^@]{65}|[.@][^.@]{64}/;

export function isEmail(text: string): boolean {
  return text.length <= LONGEST_EMAIL && !notEmail.test(text) && (text.length < 68 || !longPart.test(text));
}

export const mailboxPattern = whole(mailbox(false, true));

export function isMailbox(text: string): boolean {
  return text.length <= LONGEST_EMAIL && mailboxPattern.test(text);
}

export const unicodeEmailPattern = whole(`(?=.{1,${LONGEST_EMAIL}}$)${mailbox(true, false)}`, "u");
export const unicodeMailboxPattern = whole(`(?=.{1,${LONGEST_EMAIL}}$)${mailbox(true, true)}`, "u");
