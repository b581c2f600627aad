// Where the code is in a component's file. The frameworks' own parsers refuse decorators, or are not ours to load.

export interface Block {
  /** Where its opening tag is. */
  tag: number;
  start: number;
  end: number;
  lang: string | undefined;
  /** Whether it runs once for the module, and not for each instance. */
  isModule: boolean;
}

const COMMENT = /<!--[^]*?-->/.source;
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/.source;
/** Only a script at the top level is the component's, so any other element is passed over whole. */
const ELEMENT =
  /(?<open><(?<name>[\w:.-]+)(?<attributes>\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>)(?<text>[^]*?)<\/\k<name>\s*>/
    .source;
const MARKUP = new RegExp(`${COMMENT}|${ELEMENT}|\\{(?:${STRING}|[^{}"'\`])*\\}`, "g");
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

/** The `<script>` blocks of a Vue or Svelte file: at most one for the module and one for the instance. */
export function scriptsIn(source: string, framework: "vue" | "svelte"): Block[] {
  const blocks: Block[] = [];
  for (const { index, groups } of source.matchAll(MARKUP)) {
    if (groups?.name !== "script") continue;
    const attributes = new Map(
      [...(groups.attributes ?? "").matchAll(ATTRIBUTE)].map(([, name, a, b, c]) => [name, a ?? b ?? c]),
    );
    const isModule =
      framework === "vue"
        ? !attributes.has("setup") && !attributes.has("vapor")
        : attributes.has("module") || attributes.get("context") === "module";
    const isData = /json|importmap/.test(attributes.get("type") ?? "");
    if (isData || attributes.has("src") || blocks.some((block) => block.isModule === isModule)) continue;
    const start = index + groups.open!.length;
    blocks.push({
      tag: index,
      start,
      end: start + groups.text!.length,
      lang: attributes.get("lang"),
      isModule,
    });
  }
  return blocks;
}

const OPENING_FENCE = new RegExp(`^(?:\\s|${COMMENT})*---`);
const CLOSING_FENCE = new RegExp(`//.*|/\\*[^]*?\\*/|${STRING}|^[ \\t]*(---)`, "gm");

/** The frontmatter of an Astro file. Its `<script>` elements reach us later, as modules of their own. */
export function frontmatterIn(source: string): Block[] {
  const start = OPENING_FENCE.exec(source)?.[0].length;
  if (start === undefined) return [];
  const rest = source.slice(start);
  const length = [...rest.matchAll(CLOSING_FENCE)].find(([, fence]) => fence)?.index ?? rest.indexOf("---");
  return length < 0 ? [] : [{ tag: start - 3, start, end: start + length, lang: "ts", isModule: false }];
}
