import ipaddr from "ipaddr.js";
import { InputError } from "../errors.js";
import { quote } from "../text.js";

export type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type Network = (address: Address) => boolean;

const MAPPED_PREFIX = 96;

/** Only the spellings that every reader takes one way: no octal, no short forms such as `10.1`. */
export function parseAddress(text: string): Address | undefined {
  if (text.length > 64) return undefined;
  if (ipaddr.IPv4.isValidFourPartDecimal(text)) return ipaddr.IPv4.parse(text);
  if (!ipaddr.IPv6.isValid(text)) return undefined;
  const [bare = ""] = text.split("%");
  const tail = bare.slice(bare.lastIndexOf(":") + 1);
  // The library reads the obsolete `::1.2.3.4` as IPv4-mapped, which it is not.
  if (tail.includes(".") && (bare === `::${tail}` || !ipaddr.IPv4.isValidFourPartDecimal(tail))) return undefined;
  const address = ipaddr.IPv6.parse(text);
  return address.isIPv4MappedAddress() ? address.toIPv4Address() : address;
}

export function parseRange(text: string): [base: Address, bits: number] {
  const [, host = "", prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const base = parseAddress(host);
  if (base) {
    const width = base.kind() === "ipv4" ? 32 : 128;
    const mapped = width === 32 && host.includes(":");
    const bits = prefix === undefined ? width : Number(prefix) - (mapped ? MAPPED_PREFIX : 0);
    if (bits >= 0 && bits <= width) return [base, bits];
  }
  throw new InputError(`${quote(text)} is not an address or a range`, 'write 10.0.0.0/8, 192.0.2.7 or "fd00::/8"');
}

export function compileNetwork(definition: string[]): Network {
  const ranges = definition.map(parseRange);
  return (address) => ranges.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));
}
