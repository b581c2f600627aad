// Vue, Svelte and Astro files. Their compilers strip types, so the code is woven before they see it.
import { fileOf, SCRIPT, type Weave } from "../weaver.ts";
import { frontmatterIn, scriptsIn, type Block } from "./blocks.ts";
import { keepMapsFromSvelte, letVueParseDecorators, type Plugin } from "./plugins.ts";
import { arranging, DIVIDER, exportNeeded, shareOut } from "./scopes.ts";
import { splice } from "./splice.ts";

/** The id of a whole component. That of a part of one has the framework's name in its query. */
const COMPONENT = /^[^?]*\.(vue|svelte|astro)(?:$|\?(?!(?:.*&)?(?:vue|svelte|astro)(?:[&=]|$)))/;

const EXTENSIONS: Record<string, string> = { ts: "ts", typescript: "ts", tsx: "tsx" };

/** What to weave scripts and components with, and the Vite hooks that go with it. */
export function withComponents(weave: Weave) {
  let isServing = false;
  const woven = new Set<string>();

  const weaver: Weave = (source, id, depend, extra) => {
    const framework = COMPONENT.exec(id)?.[1] as "vue" | "svelte" | "astro" | undefined;
    if (!framework) return weave(source, id, depend, extra);
    const blocks = framework === "astro" ? frontmatterIn(source) : scriptsIn(source, framework);
    const lang = blocks.find((block) => block.lang)?.lang ?? "js";
    // Vue makes a module of such a script, types and all, with a map that would not pass through ours.
    const comesLater = framework === "vue" && lang !== "js" && !(lang === "ts" && isServing);
    if (blocks.length === 0 || comesLater) return undefined;

    const arrangement = arranging((body) => {
      if (framework === "astro") return exportNeeded(body);
      return blocks.length > 1 ? shareOut(body, blocks) : body;
    });
    const script = `${fileOf(id)}?lang.${EXTENSIONS[lang] ?? "js"}`;
    const result = weave(codeOf(source, blocks), script, depend, { ...extra, ...arrangement });
    if (!result) return undefined;
    woven.add(fileOf(id));
    return splice(source, blocks, result);
  };

  const hooks: object = {
    configureServer: () => void (isServing = true),
    configResolved({ plugins }: { plugins: readonly Plugin[] }) {
      letVueParseDecorators(plugins);
      keepMapsFromSvelte(plugins, (file) => woven.has(file));
    },
  };

  return { adapter: { include: [SCRIPT, COMPONENT], weaver }, hooks };
}

/** The blocks as one program, since each may use the other's names. Blanks keep all code in its place. */
function codeOf(source: string, blocks: Block[]): string {
  const blank = (from: number, to: number): string => source.slice(from, to).replace(/[^\r\n]/g, " ");
  const divider = blocks.length > 1 ? `;${DIVIDER};` : "";
  return blocks
    .map(({ tag, start, end }, index) => {
      const gap = blank(blocks[index - 1]?.end ?? 0, tag) + divider + blank(tag + divider.length, start);
      return gap + source.slice(start, end);
    })
    .join("");
}
