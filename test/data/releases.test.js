import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { beforeAll, describe, expect, test } from "vitest";
import { brief, evaluate, verdict, weave } from "../support/weave.js";

// Each folder beside `sources` holds what a release made of them, and is never written anew. There is one for each
// form of the link.
const ROOT = new URL("../fixtures/releases/", import.meta.url);
const read = (path) => readFileSync(new URL(path, ROOT), "utf8");
const releases = readdirSync(ROOT).filter((name) => name !== "sources");

/** Each release with each choice of a program's files. */
function mixes(...files) {
  const choices = files.reduce((all, file) => all.flatMap((some) => [some, [...some, file]]), [[]]);
  return releases.flatMap((release) => choices.map((old) => [release, old.join(" ")]));
}

/** Loads a program, with the named files as an earlier release compiled them. */
function load(entry, release, old) {
  const modules = {};
  const compiled = (name) =>
    old.includes(name) ? read(`${release}/${name}.js`) : weave(read(`sources/${name}.ts`));
  const require = (specifier) => (modules[specifier] ??= evaluate(compiled(specifier.slice(2)), require));
  return require(entry);
}

const line = (more) => ({ sku: "ABC", quantity: 1, ...more });

test.each(mixes("line", "order", "main"))(
  "classes work together when release %s has compiled [%s]",
  (release, old) => {
    const { Gift, Line, Order, passes, issues, issuesWhenPaid, parsed } = load("./main", release, old);
    const good = { lines: [line(), line({ parts: [line()] })], gift: line({ note: "Enjoy" }), total: -1 };
    expect([passes(good), issues(good), brief(issuesWhenPaid(good))]).toEqual([true, [], ["total Min"]]);
    const { data } = parsed(good);
    expect([data, data.lines[1].parts[0], data.gift].map((part) => part.constructor)).toEqual([
      Order,
      Line,
      Gift,
    ]);

    const bad = {
      lines: [line(), line({ parts: [null, 7, line({ sku: "a" })] })],
      gift: line({ quantity: 0, note: " " }),
      total: 0,
    };
    expect(passes(bad)).toBe(false);
    expect(brief(issues(bad))).toEqual([
      "lines.1.parts.0 NotNull",
      "lines.1.parts.1 Type",
      "lines.1.parts.2.sku Pattern",
      "gift.quantity Min",
      "gift.note NotBlank",
    ]);
    expect(issues(bad)[1].message).toBe("parts[1] must be an object");
    expect(parsed(bad).issues).toEqual(issues(bad));
    expect(verdict(() => new Order({ lines: [line({ quantity: 0 })], total: 0 }))).toBe(
      "lines.0.quantity Min",
    );

    const loop = line({ parts: [] });
    loop.parts.push(loop);
    expect([passes({ lines: [loop], total: 0 }), issues({ lines: [loop], total: 0 })]).toEqual([true, []]);
  },
);

describe.each(mixes("parts", "people", "calls"))("when release %s has compiled [%s]", (release, old) => {
  let program;
  beforeAll(() => void (program = load("./calls", release, old)));

  const since = "2020-01-01T00:00:00.000Z";
  const person = (more) => ({ id: 1, since, name: "Ada", mail: "ada@example.org", ...more });
  const account = (more) => ({
    name: "ada",
    code: "a",
    password: "secret",
    pay: { kind: "card", holder: "Ada" },
    owner: person(),
    home: { x: 0 },
    aliases: ["a"],
    ...more,
  });
  /** The same with what only `parse` converts. */
  const plainAccount = (more) =>
    account({ owner: person({ since: new Date(since) }), aliases: new Set(["a"]), ...more });
  const faults = (type, data) => brief(program.safeParse(type, data).issues ?? []);

  test("a subclass with a constructor has its base's inputs, and a scalar is its bare value", () => {
    const { Mail, Person, is, parse } = program;
    const made = parse(Person, person());
    expect(made).toStrictEqual(new Person(1, new Date(since), "Ada", new Mail("ada@example.org")));
    expect(faults(Person, person({ id: 0, name: " ", mail: "ada" }))).toEqual([
      "id Min",
      "name NotBlank",
      "mail Email",
    ]);
    expect(verdict(() => new Person(1, new Date(), "Ada", "ada"))).toBe("mail Email");
    expect([is(Person, made), is(Person, Object.assign(made, { id: 0 }))]).toEqual([true, false]);
  });

  test("a subclass without one takes its fields after the base's arguments, and knows every key", () => {
    const { Ranked, Tagged, parse } = program;
    const data = { id: 1, since, tag: "a" };
    expect({ ...new Tagged(1, new Date(since), { tag: "a" }) }).toEqual({ ...data, since: new Date(since) });
    const ranked = parse(Ranked, { ...data, rank: 2 });
    expect([ranked.constructor, { ...ranked }]).toEqual([
      Ranked,
      { ...data, since: new Date(since), rank: 2 },
    ]);
    expect(faults(Tagged, { ...data, other: 1 })).toEqual(["other Unknown"]);
    expect(faults(Ranked, { id: 0, since, tag: "", rank: 0 })).toEqual([
      "id Min",
      "tag NotBlank",
      "rank Min",
    ]);
  });

  test("a union builds the member that fits", () => {
    const { Account, Card, Cash, parse } = program;
    const pays = [account(), account({ pay: { kind: "cash", amount: 1 } })];
    expect(pays.map((data) => parse(Account, data).pay.constructor)).toEqual([Card, Cash]);
  });

  test.each([
    [{ nick: "toolong" }, "nick MaxLength"],
    [{ code: undefined }, "code NotNull"],
    [{ password: "ada" }, "password Is"],
    [{ home: { x: -1 } }, "home.x Min"],
    [{ aliases: new Set(["a", " "]) }, "aliases.1 NotBlank"],
    [{ pay: { kind: "cash", amount: -1 } }, expect.stringMatching(/^pay/)],
    [{ friend: plainAccount({ nick: " " }) }, "friend.nick NotBlank"],
  ])("composed constraints, rules and unions refuse %j in every way", (more, issue) => {
    const { Account, check, is, schema, validate } = program;
    const data = plainAccount(more);
    expect([is(Account, plainAccount()), is(Account, data)]).toEqual([true, false]);
    expect(brief(validate(Account, data))).toEqual([issue]);
    expect(faults(Account, data)).toEqual([issue]);
    expect(brief(schema(Account)["~standard"].validate(data).issues)).toEqual([issue]);
    expect(verdict(() => check(Account, data))).toEqual(issue);
    expect(verdict(() => new Account(data))).toEqual(issue);
  });

  test("groups, limits and cycles hold across files", () => {
    const { Account, check, is, validate } = program;
    const bad = plainAccount({ level: 0, nick: " ", owner: person({ id: 0, since: new Date() }) });
    expect(brief(validate(Account, bad))).toEqual(["nick NotBlank", "owner.id Min"]);
    expect(brief(validate(Account, bad, { groups: ["open"] }))).toEqual(["level Min"]);
    expect(verdict(() => check(Account, bad))).toBe("nick NotBlank");
    const loop = plainAccount();
    loop.friend = loop;
    expect([is(Account, loop), validate(Account, loop)]).toEqual([true, []]);
    expect(faults(Account, loop)).toEqual([expect.stringMatching(/^friend.* Depth$/)]);
  });

  test("a JSON Schema holds those of bases, nested classes and composed constraints", () => {
    const { Account, Ranked, jsonSchema } = program;
    const isAccount = new Ajv({ strict: false, validateFormats: false }).compile(jsonSchema(Account));
    const changes = [
      {},
      { nick: "toolong" },
      { owner: person({ id: 0 }) },
      { owner: person({ mail: { text: "ada@example.org" } }) },
      { pay: { kind: "cash", amount: -1 } },
      { friend: account({ nick: "toolong" }) },
    ];
    expect(changes.map(account).map((data) => isAccount(data))).toEqual([
      true,
      false,
      false,
      false,
      false,
      false,
    ]);
    expect(jsonSchema(Ranked).required.toSorted()).toEqual(["id", "rank", "since", "tag"]);
  });
});
