// Finding and replacing the code of a component. test/hosts/frameworks runs the frameworks themselves.
import { describe, expect, test } from "vitest";
import { frontmatterIn, scriptsIn } from "../src/hosts/components/blocks.ts";
import { withComponents } from "../src/hosts/components/index.ts";
import { createWeaver } from "../src/hosts/weaver.ts";

const textsOf = (source, blocks) => blocks.map(({ start, end }) => source.slice(start, end).trim());
const weave = (source, id) => withComponents(createWeaver({})).adapter.weaver(source, id, () => {});

describe("only the component's own script is found", () => {
  test.each([
    ["a comment", "<!-- <script>no</script> -->"],
    ["the head", "<svelte:head><script>no</script></svelte:head>"],
    ["an element", "<div class='a>b'>\n<script>no</script></div>"],
    ["a custom block", '<docs lang="md">\n<script setup>no</script>\n</docs>'],
    ["an expression", "{@html `<script>${no}</script>`}"],
    ["data", '<script type="application/ld+json">{}</script>'],
    ["another file", '<script src="./a.ts"></script>'],
    ["nested templates", '<template><template v-if="a > b"><br></template><p>it\'s {{ a }}</p></template>'],
    ["handlers", "<Row onclick={() => go('a')} />{#if a < b}don't{/if}<input value={a}>"],
    ["styles", "<style>a::before { content: '<script>' }</style>"],
  ])("beside %s", (_name, markup) => {
    const script = '<script lang="ts" generic="T extends A<B>">yes</script>';
    for (const source of [`${markup}\n${script}`, `${script}\n${markup}`, `\uFEFF${markup}\r\n${script}\r\n`])
      for (const framework of ["vue", "svelte"])
        expect(textsOf(source, scriptsIn(source, framework))).toEqual(["yes"]);
  });
});

test.each([
  ["---\na\n---\n<hr>\n---", ["a"]],
  ["\uFEFF<!-- b -->\r\n---\r\na\r\n---\r\n", ["a"]],
  ["---\n`\n---\n`\n---", ["`\n---\n`"]],
  ["---\n// it's a `\n/*\n---\n*/\n---\n`", ["// it's a `\n/*\n---\n*/"]],
  ["--- a ---", ["a"]],
  ["<p>\n---\na\n---\n</p>", []],
])("the frontmatter of %j", (source, expected) => {
  expect(textsOf(source, frontmatterIn(source))).toEqual(expected);
});

describe.each([
  ["first", (outer, inner) => `${outer}\n${inner}`],
  ["last", (outer, inner) => `${inner}\n<p>a</p>\n${outer}`],
])("with the module's script %s", (_place, arrange) => {
  test("each script can see what is declared for it", () => {
    const source = arrange(
      `<script module>
        import { Email, Min } from "inlaid"; // a comment
        class Outer { constructor(@Email a) {} }
      </script>`,
      `<script>
        /** A comment. */
        class Inner { constructor(@Min(1) a, @Email b) {} } // another
      </script>`,
    );
    const { code } = weave(source, "/a/App.svelte");
    const [outer, inner] = [/<script module>([^]*?)<\/script>/, /<script>([^]*?)<\/script>/].map(
      (block) => block.exec(code)[1],
    );
    const { Outer, Inner } = new Function(
      `${outer}\nreturn { Outer, Inner: (() => {${inner}\nreturn Inner})() }`,
    )();
    expect(() => new Outer("a")).toThrow("email");
    expect(() => new Inner(0, "a@b.c")).toThrow("greater than");
    expect(new Inner(1, "a@b.c")).toBeInstanceOf(Inner);
  });
});

const BROKEN = `<p>a</p>\n<script lang="ts">\nimport { Min } from "inlaid";\nclass A { @Min(1) a!: string }\n</script>`;

test("a build error has the component's own line", () => {
  expect(() => weave(BROKEN, "/a/App.svelte")).toThrow(/App\.svelte[^]*> 4 \| class A/);
});

test("markup that only quotes our name is left alone", () => {
  const source = `<script>let a;</script><pre>import { Min } from "inlaid";</pre>`;
  expect(weave(source, "/a/App.svelte")).toBeUndefined();
});
