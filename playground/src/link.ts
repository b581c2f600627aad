// The share link: `#v1.` and then JSON, compressed with zlib, in base64url. Links outlive releases, so a
// change that an older link would not fit needs a new version, and this one must still be read.

export interface Shared {
  /** The text of main.ts. */
  source: string;
  /** The text of types.ts. */
  types: string;
  /** The text of the JSON pane, which need not be valid JSON. */
  data: string;
  /** The class or type that `data` is tried against. Empty for the last one. */
  target: string;
  locale: string;
}

/** Its message is for the visitor. */
export class LinkError extends Error {}

const VERSION = "1";
const MAX_BYTES = 200_000;
/** Deflate expands about a thousand times at most, so a slice gives about a megabyte at most. */
const SLICE_BYTES = 1024;

const DAMAGED = "This link is damaged, perhaps cut short when it was copied. Ask for it again.";
const TOO_LARGE = `This link holds more than ${MAX_BYTES / 1000} kB, which is more than the playground opens.`;

export async function writeLink({ source, types, data, target, locale }: Shared): Promise<string> {
  const json = new Blob([JSON.stringify({ source, data, target, locale, ...(types && { types }) })]);
  if (json.size > MAX_BYTES)
    throw new LinkError(`A link holds at most ${MAX_BYTES / 1000} kB. Shorten the code or the JSON.`);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `#v${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function readLink(hash: string): Promise<Shared> {
  const [, version, payload = ""] = /^#v([1-9]\d{0,5})\.(.*)$/s.exec(hash) ?? [];
  if (version === undefined) throw new LinkError(DAMAGED);
  if (version !== VERSION)
    throw new LinkError(`This link is of version ${version}, which needs a newer playground than this one.`);
  if (payload.length > 2 * MAX_BYTES) throw new LinkError(TOO_LARGE);
  try {
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    const json = await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
    const { source, types = "", data = "", target = "", locale = "en" } = JSON.parse(json) as Partial<Shared>;
    const shared = { source, types, data, target, locale };
    if (Object.values(shared).every((value) => typeof value === "string")) return shared as Shared;
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw new LinkError(DAMAGED);
}

/** Stops at the limit, without first unpacking the rest. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= packed.length) controller.close();
      else controller.enqueue(packed.slice(offset, (offset += SLICE_BYTES)));
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_BYTES) {
      reader.cancel().catch(() => {});
      throw new LinkError(TOO_LARGE);
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}
