// Value objects and entities over generic bases that keep their props whole, and are not @Validated.

const MEMBERS = [
  { type: "number", constraints: ["@Min(0)", "@Integer @Max(5)"], values: [1, 3, -1, 7, 0.5] },
  { type: "string", constraints: ["@NotBlank", "@MaxLength(2)"], values: ["a", "ab", " ", "abc"] },
  { type: "Id", constraints: ["@MinLength(2)"], values: ["ab", "abc", "a"] },
  { type: "Nullable<string>", constraints: ["@MaxLength(2)"], values: ["a", null, "abc"] },
  { type: "Level", constraints: ["@NotNull"], values: [0, 1, 2, "Low"] },
  {
    type: "Timestamp",
    constraints: ["@Past"],
    values: [new Date(0), "2001-02-03T04:05:06Z", new Date(4e12)],
  },
];

const TYPES = `
type Brand<T, Name> = T & { readonly brand: Name };
type Id = Brand<string, "Id">;
type Nullable<T> = T | null;
type Timestamp = Date;
enum Level { Low, High }`;

/** A `source` that declares `Wrapper`, a source of `data` for it, and the `argumentsFor` its constructor. */
export function wrapper({ pick, some, oneIn }) {
  const members = some(MEMBERS, 1, 3).map((member, index) => ({ ...member, name: `m${index}` }));
  const hasId = oneIn(2);
  const id = hasId ? "readonly id: Id, " : "";
  const props = `{ ${members.map(({ name, type }) => `${name}: ${type};`).join(" ")} }`;
  const getters = members
    .filter(() => !oneIn(4))
    .map(({ name, type, constraints }) => {
      const annotation = oneIn(4) ? "" : `: ${type}`;
      return `${pick(constraints)} get ${name}()${annotation} { return this.props.${name}; }`;
    });
  const constructor = hasId
    ? "private constructor(id: Id, props: Props) { super(id, props); }"
    : "private constructor(props: Props) { super(props); }";
  const source = [
    TYPES,
    pick([`interface Props ${props}`, `type Props = ${props};`]),
    `abstract class Base<T extends object> { constructor(${id}protected readonly props: T) {} }`,
    "abstract class Middle<U extends object> extends Base<U> {}",
    `@Validated class Wrapper extends ${pick(["Base", "Middle"])}<Props> {`,
    ...[...(oneIn(2) ? [constructor] : []), ...getters].map((line) => `  ${line}`),
    "}",
  ].join("\n");
  const data = () => {
    const value = ({ values }) => (oneIn(8) ? pick([undefined, null, true, {}]) : pick(values));
    const own = Object.fromEntries(members.map((member) => [member.name, value(member)]));
    return hasId ? { id: pick(["a", "a", 1]), ...pick([own, { props: own }]) } : own;
  };
  return { source, data, argumentsFor: (given) => (hasId ? [given.id, given.props ?? given] : [given]) };
}
