import { ALPHANUMERIC, IPV4, IPV6, label } from "../checks/grammar/host.ts";
import { whole } from "../checks/grammar/source.ts";
import { mismatch } from "../checks/pattern/mismatch.ts";

export const hostnamePattern = whole(String.raw`${label(ALPHANUMERIC)}(?:\.${label(ALPHANUMERIC)})*`);

export function isHostname(text: string): boolean {
  return text.length <= 253 && hostnamePattern.test(text);
}

export const notIpv4 = mismatch(whole(IPV4));
export const notIpv6 = mismatch(whole(IPV6));

export function isIp(text: string): boolean {
  return !notIpv4.test(text) || !notIpv6.test(text);
}

// RFC 4632, section 3.1, and RFC 4291, section 2.3. Bits of the address may be set beyond the prefix.
export const cidr4Pattern = whole(String.raw`${IPV4}/(?:3[0-2]|[12]?\d)`);
export const cidr6Pattern = whole(String.raw`${IPV6}/(?:12[0-8]|1[01]\d|[1-9]?\d)`);

export function isCidr(text: string): boolean {
  return cidr4Pattern.test(text) || cidr6Pattern.test(text);
}

// IEEE 802's 48 or 64 bits, as pairs with one kind of separator, or as the dotted fours that switches print.
export const macPattern =
  /^(?:[\da-f]{2}(?:(?::[\da-f]{2}){5}|(?::[\da-f]{2}){7}|(?:-[\da-f]{2}){5}|(?:-[\da-f]{2}){7})|[\da-f]{4}(?:\.[\da-f]{4}){2,3})$/i;
