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
