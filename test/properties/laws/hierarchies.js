// Random hierarchies of up to three classes, with every way to get an input into a member.
import fc from "fast-check";

const KINDS = [
  {
    type: "number",
    constraints: ["", "@Min(0)", "@Max(5)", `@Min(2, { groups: ["strict"] })`],
    initials: ["3", "Math.abs(-3)", "Math.sqrt(-3)"],
    changes: ["Math.abs($)", "$ - 3", "Math.sqrt($)"],
    values: [-4, 0, 1, 3, 4, 7],
  },
  {
    type: "string",
    constraints: ["", "@NotBlank", "@MaxLength(2)", `@MinLength(2, { groups: ["strict"] })`],
    initials: [`"ab"`, `"abc".slice(1)`],
    changes: ["$.trim()", `$ + "!"`, "$.slice(1)"],
    values: [" ", "a", "ab", " ab ", "abc"],
  },
  {
    type: "number[]",
    constraints: ["", "@NotEmpty", "@Each(Min(0))"],
    initials: ["[1]", "[1].map(Math.abs)"],
    changes: ["$.map(Math.abs)", "$.slice(1)", "$.map(Math.sqrt)", "($.push(1), $)"],
    values: [[], [1], [-1], [1, 2]],
  },
];

/** The ways to get an input into a member. `change` gives the source of a changed value. */
const STORES = {
  copy: (member, input) => `${member} = ${input};`,
  changed: (member, input, change) => `${member} = ${change(input)};`,
  reassigned: (member, input, change) => `${input} = ${change(input)}; ${member} = ${input};`,
  overwritten: (member, input, change) => `${member} = ${input}; ${member} = ${change(member)};`,
  branched: (member, input, change) =>
    `if (${input}) ${member} = ${change(input)}; else ${member} = ${input};`,
};
const AFTERMATHS = ["none", "none", "assigns", "calls", "sets", "escapes"];

const pick = fc.constantFrom;
const member = pick(...KINDS).chain((kind) =>
  fc.record({
    kind: fc.constant(kind),
    constraint: pick(...kind.constraints),
    presence: pick("required", "required", "optional", "default"),
    initial: pick(...kind.initials),
    change: pick(...kind.changes),
    store: pick("copy", "copy", ...Object.keys(STORES)),
    handing: pick("same", "same", "changed", "reassigned"),
  }),
);
const level = fc.record({
  members: fc.array(member, { minLength: 1, maxLength: 2 }),
  form: pick("none", "positional", "properties", "props", "assign", "destructured"),
  aftermath: pick(...AFTERMATHS),
  givesDefault: fc.boolean(),
  isValidated: fc.boolean(),
  isInOwnFile: pick(false, false, true),
});

/** Names the members, and rules out the classes that could not take their inputs at all. */
function settle(levels) {
  const settled = levels.map((one, depth) => ({
    ...one,
    name: `C${depth}`,
    isValidated: one.isValidated || one.isInOwnFile || one.form === "none" || depth === levels.length - 1,
    members: one.members.map((own, index) => ({ ...own, name: `m${depth}${index}` })),
  }));
  for (const [depth, one] of settled.entries()) {
    const base = settled[depth - 1];
    one.inherited = base ? [...base.inherited, ...base.members] : [];
    const isPositional = one.form === "positional" || one.form === "properties";
    one.positional = isPositional
      ? [...one.inherited, ...one.members]
      : one.form === "none"
        ? (base?.positional ?? [])
        : [];
    one.takesProps = !isPositional;
  }
  return settled;
}

const changeOf =
  ({ change, presence }) =>
  (value) => {
    const changed = change.replaceAll("$", value);
    return presence === "required" ? changed : `(${value} === undefined ? undefined : ${changed})`;
  };
const typed = ({ name, kind, presence }) => `${name}${presence === "required" ? "" : "?"}: ${kind.type}`;

function field({ name, kind, constraint, presence, initial }) {
  const mark = { required: "!", optional: "?", default: "" }[presence];
  return `${constraint} ${name}${mark}: ${kind.type}${presence === "default" ? ` = ${initial}` : ""};`;
}

function parameter(one, prefix = "") {
  const { name, kind, presence, initial } = one;
  const type = presence === "optional" ? `${kind.type} | undefined` : kind.type;
  return `${prefix} ${name}: ${type}${presence === "default" ? ` = ${initial}` : ""}`;
}

function superCall(base, inherited, inputOf, hasObject) {
  const reassigning = inherited.filter((one) => one.handing === "reassigned");
  const valueOf = (one) => (one.handing === "changed" ? changeOf(one)(inputOf(one)) : inputOf(one));
  const named = inherited.filter(
    (one) => !base.positional.includes(one) && (!hasObject || one.handing === "changed"),
  );
  const parts = [...(hasObject ? ["...p"] : []), ...named.map((one) => `${one.name}: ${valueOf(one)}`)];
  const args = [...base.positional.map(valueOf), ...(base.takesProps ? [`{ ${parts} }`] : [])];
  return `${reassigning.map((one) => `${inputOf(one)} = ${changeOf(one)(inputOf(one))};`).join(" ")} super(${args});`;
}

function classBody({ form, members, inherited, aftermath, givesDefault, name }, base) {
  const restated = givesDefault && inherited.find(({ presence }) => presence === "optional");
  if (form === "none") {
    const again = restated ? [`${restated.name}: ${restated.kind.type} = ${restated.initial};`] : [];
    return [...members.map(field), ...again];
  }
  const hasObject = form === "props" || form === "assign";
  const inputOf = (one) => (hasObject ? `p.${one.name}` : one.name);
  const all = [...inherited, ...members];
  const type = `{ ${all.map(typed).join("; ")} }`;
  const pattern = all.map((one) => (one.presence === "default" ? `${one.name} = ${one.initial}` : one.name));
  const own = members.map((one) => parameter(one, form === "properties" ? `${one.constraint} public` : ""));
  const parameters = hasObject
    ? `p: ${type}`
    : form === "destructured"
      ? `{ ${pattern} }: ${type}`
      : [...inherited.map((one) => parameter(one)), ...own];
  const stores = members.map((one) => STORES[one.store](`this.${one.name}`, inputOf(one), changeOf(one)));

  const [target] = all;
  const changing = (self) => `${self}.${target.name} = ${changeOf(target)(`${self}.${target.name}`)};`;
  const [after = "", method = ""] = {
    none: [],
    assigns: [changing("this")],
    calls: [`this.tidy${name}();`, `tidy${name}() { ${changing("this")} }`],
    sets: [`this.is${name} = true;`, `set is${name}(_) { ${changing("this")} }`],
    escapes: [`((self) => { ${changing("self")} })(this);`],
  }[aftermath];
  const body = [
    base ? superCall(base, inherited, inputOf, hasObject) : "",
    ...(form === "properties" ? [] : form === "assign" ? ["Object.assign(this, p);"] : stores),
    after,
  ];
  return [
    ...(form === "properties" ? [] : members.map(field)),
    `constructor(${parameters}) {\n    ${body.filter(Boolean).join("\n    ")}\n  }`,
    method,
  ];
}

/** The sources by name, the last class's first. */
export function filesOf(levels) {
  const files = [""];
  for (const [depth, one] of levels.entries()) {
    const base = levels[depth - 1];
    if (base?.isInOwnFile) files.push(`import { ${base.name} } from "./f${files.length - 1}";\n`);
    const head = `${one.isValidated ? "@Validated " : ""}export class ${one.name}${base ? ` extends ${base.name}` : ""}`;
    files[files.length - 1] += `${head} {\n  ${classBody(one, base).join("\n  ")}\n}\n`;
  }
  return Object.fromEntries(files.map((source, index) => [`f${index}.ts`, source]).toReversed());
}

/** Inputs of their declared types. */
export function dataFor({ inherited, members }) {
  const all = [...inherited, ...members];
  return fc.record(Object.fromEntries(all.map(({ name, kind }) => [name, pick(...kind.values)])), {
    requiredKeys: all.filter(({ presence }) => presence === "required").map(({ name }) => name),
  });
}

/** Each is a list of classes, the base first. */
export const hierarchies = fc.array(level, { minLength: 1, maxLength: 3 }).map(settle);
