// Writes a settled model as source files.
import { inspect } from "node:util";
import { hasEach, hasKeys, isDecorated } from "./reference.js";
import { RULES } from "./rules.js";

const IMPORTED = new Set([
  ...RULES.map(({ name }) => name),
  ..."NotNull Optional Each Keys Valid Validated Unchecked constraint".split(" "),
  ..."validate check is safeParse jsonSchema".split(" "),
]);

const literal = (value) => inspect(value, { breakLength: Infinity });
const computed = (code) => `(() => (${code}))()`;

class File {
  lines = [`import { ${[...IMPORTED].join(", ")} } from "inlaid";`];
  classNames = new Map();

  constructor(program, name) {
    this.program = program;
    this.name = name;
    program.files.push(this);
  }

  fresh(prefix) {
    return `${prefix}${this.program.count++}`;
  }

  /** Declares something here, or in a file of its own that is imported here. */
  declare(prefix, isApart, write) {
    const name = this.fresh(prefix);
    const file = isApart && !this.program.inOneFile ? new File(this.program, name) : this;
    const declaration = write(file, name);
    file.lines.push(declaration);
    if (file !== this) this.lines.unshift(`import { ${name} } from "./${name}";`);
    return name;
  }

  rule({ name, args, test, group, via, computed: isComputed }) {
    const { message } = this.program;
    const options = { ...(group && { groups: [group] }), ...(message && { message }) };
    const all = name === "Size" ? [{ ...args[0], ...options }] : args;
    const written = test ? [test] : all.map((arg) => (isComputed ? computed(literal(arg)) : literal(arg)));
    if (name !== "Size" && Object.keys(options).length > 0) written.push(literal(options));
    const code = written.length > 0 ? `${name}(${written.join(", ")})` : name;
    if (via === "direct") return code;
    const composed = this.declare(
      "Rule",
      via === "imported",
      (_, id) => `export const ${id} = constraint(${code});`,
    );
    return via === "named" ? composed : `Is(${composed})`;
  }

  constraints(slot) {
    const [type] = slot.options;
    const rules = slot.rules.map((rule) => this.rule(rule));
    return [
      ...(slot.presence ? [slot.presence] : []),
      ...rules.slice(0, slot.split),
      ...(slot.valid ? [slot.typed ? "Valid" : `Valid(() => ${this.class(type.model)})`] : []),
      ...(hasKeys(slot) ? [`Keys(${this.constraints(type.key).join(", ")})`] : []),
      ...(hasEach(slot) ? [`Each(${this.constraints(type.element).join(", ")})`] : []),
      ...rules.slice(slot.split),
    ];
  }

  decorators(slot) {
    if (!slot.typed && !isDecorated(slot)) return "@Unchecked ";
    return this.constraints(slot)
      .map((code) => `@${code} `)
      .join("");
  }

  type(type) {
    const declared = (write) => this.declare("Type", false, (_, name) => write(name));
    const body = (fields) =>
      `{ ${fields.map(({ name, slot }) => name + this.annotation(slot, true)).join("; ")} }`;
    switch (type.kind) {
      case "date":
        return "Date";
      case "literal":
        return type.values.map(literal).join(" | ");
      case "enum":
        return declared(
          (name) => `enum ${name} { ${type.values.map((value, i) => `M${i} = ${value}`).join(", ")} }`,
        );
      case "array":
        return `(${this.union(type.element)})[]`;
      case "set":
        return `Set<${this.union(type.element)}>`;
      case "map":
      case "record":
        return `${type.kind === "map" ? "Map" : "Record"}<string, ${this.union(type.element)}>`;
      case "tuple":
        return `[${type.items.map((item) => this.union(item)).join(", ")}]`;
      case "interface":
        return declared((name) => `interface ${name} ${body(type.fields)}`);
      case "variants":
        return type.variants.map(({ fields }) => body(fields)).join(" | ");
      case "class":
        return this.class(type.model);
      default:
        return type.kind;
    }
  }

  union({ options, optional, nullable, aliased }) {
    const parts = [...options.map((type) => this.type(type)), nullable && "null", optional && "undefined"];
    const code = parts.filter(Boolean).join(" | ");
    return aliased ? this.declare("Alias", false, (_, name) => `type ${name} = ${code};`) : code;
  }

  annotation(slot, takesMark = false) {
    if (!slot.typed) return "";
    return takesMark && slot.optional
      ? `?: ${this.union({ ...slot, optional: false })}`
      : `: ${this.union(slot)}`;
  }

  class(model, isApart = model.apart) {
    if (!this.classNames.has(model)) {
      const name = this.declare("Class", isApart, (file, id) => {
        file.classNames.set(model, id);
        return file.classDeclaration(model, id);
      });
      this.classNames.set(model, name);
    }
    return this.classNames.get(model);
  }

  /** TypeScript would take the type of a default for the parameter's, so there it is written out. */
  plainParameter(member) {
    const initial = initializer(member);
    return member.name + (initial && this.annotation(member.slot)) + initial;
  }

  classDeclaration(model, className) {
    const { form, base, members } = model;
    const inherited = base?.members.map(({ name }) => name) ?? [];
    const parameters = (base?.members ?? []).map((member) => this.plainParameter(member));
    const [fields, body] = [[], []];
    const keyOf = ({ name, place }) => (place === "#private" ? `#${name}` : name);
    for (const member of members) {
      const { name, slot, place, isParameter } = member;
      const [decorators, initial] = [this.decorators(slot), initializer(member)];
      if (isParameter) {
        const modifier = place === "property" ? "public " : "";
        parameters.push(decorators + modifier + name + this.annotation(slot) + initial);
      } else {
        const modifier = place === "accessor" || place === "declare" ? `${place} ` : "";
        const annotation = this.annotation(slot, place !== "accessor");
        fields.push(
          `${decorators}${modifier}${keyOf(member)}${annotation}${form === "fields" ? initial : ""};`,
        );
        parameters.push(this.plainParameter(member));
      }
      if (place !== "property")
        body.push(`this.${keyOf(member)} = ${form === "props" ? "props." : ""}${name};`);
    }
    if (base) body.unshift(`super(${form === "props" ? "props" : inherited.join(", ")});`);
    const constructor = `constructor(${form === "props" ? "props" : parameters.join(", ")}) { ${body.join(" ")} }`;
    const held = members.map((member) => `${member.name}: this.${keyOf(member)}`);
    const options = { ...(model.strict && { unknown: "reject" }), ...this.program.validated };
    return [
      `@Validated(${literal(options)})`,
      `export class ${className}${base ? ` extends ${this.class(base)}` : ""} {`,
      ...[...fields, ...(form === "fields" ? [] : [constructor])].map((line) => `  ${line}`),
      `  held() { return { ${[...(base ? ["...super.held()"] : []), ...held].join(", ")} }; }`,
      "}",
    ].join("\n");
  }

  /** A function that passes one value through a member's constraints, in a class with no validator. */
  carrier(member, index) {
    const { name, slot } = member;
    const [on, type] = [this.decorators(slot), this.annotation(slot)];
    const parameter = `${on}${name}${type}${initializer(member)}`;
    const given = member.fallback ? `given = ${literal(member.fallback.value)}` : "given";
    const forms = [
      [`take(${parameter}) {}`, "new C().take(given)"],
      [`static take(first, ${parameter}) {}`, "C.take(0, given)"],
      [`constructor(${parameter}) {}`, "new C(given)"],
      [`${on}set ${name}(given${type}) {}`, `new C().${name} = given`],
      [`${on}accessor ${name}${type}; constructor(given) { this.${name} = given; }`, "new C(given)"],
      [
        `${on}get ${name}()${type} { return this.kept; } constructor(given) { this.kept = given; }`,
        "new C(given)",
      ],
      [`${on}#${name}${type}; constructor(given) { this.#${name} = given; return; }`, "new C(given)"],
    ];
    // On a method or setter, a constraint outside the default group is a build error.
    const allowed = hasGroups(slot) ? forms.filter(([, use]) => use === "new C(given)") : forms;
    const [body, use] = allowed[isDecorated(slot) ? Math.abs(index) % allowed.length : 0];
    return `(() => { class C { ${body} } return (${given}) => { ${use}; }; })()`;
  }
}

function hasGroups({ rules, options }) {
  const inner = options.flatMap(({ element, key, items = [] }) => [element, key, ...items]);
  return rules.some(({ group }) => group) || inner.some((slot) => slot?.rules && hasGroups(slot));
}

function initializer({ fallback }) {
  if (!fallback) return "";
  return ` = ${fallback.computed ? computed(literal(fallback.value)) : literal(fallback.value)}`;
}

/** The files of a program, the entry first. `validated` are more options for each class. */
export function print({ model, typed, seed }, { validated, message, inOneFile } = {}) {
  const program = { files: [], count: 0, validated, message, inOneFile };
  const main = new File(program, "main");
  const name = main.class(model, false);
  const carriers = model.members.map((member, i) => `  ${main.carrier(member, seed + i)},`);
  main.lines.push(
    `export const carriers = [\n${carriers.join("\n")}\n];`,
    `export const Subject = ${name};`,
    "export const api = {",
    ...["validate", "check", "safeParse"].map(
      (fn) => `  ${fn}: (value, options) => ${fn}(${name}, value, options),`,
    ),
    `  is: (value) => is(${name}, value),`,
    `  jsonSchema: () => jsonSchema(${name}),`,
    "};",
  );
  return sourcesOf(program, typed);
}

function sourcesOf({ files }, typed) {
  return Object.fromEntries(
    files.map((file) => [`${file.name}.${typed ? "ts" : "js"}`, file.lines.join("\n")]),
  );
}

/** The arguments that hand some data to a class's constructor. */
export function argumentsFor(model, data) {
  const positional = [model.base, model].flatMap((one) => (one?.form === "positional" ? one.members : []));
  return [...positional.map(({ name }) => data[name]), ...(model.form === "positional" ? [] : [data])];
}
