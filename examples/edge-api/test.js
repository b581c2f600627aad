import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { after, before, test } from "node:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import workerd from "workerd";
import { book, Booking, Refusal } from "./dist/client.js";

const AT = "2999-05-01T19:30:00.000Z";
const GOOD = { name: "Ada", email: "ada@example.com", guests: 2, at: AT };
const BAD = { ...GOOD, email: "ada", guests: 12.5, allergies: ["nuts", " "] };

let server;
let origin;

before(async () => {
  // Port 0 takes any free port, which workerd reports on the control descriptor.
  const flags = ["--socket-addr", "http=127.0.0.1:0", "--control-fd", "3"];
  server = spawn(workerd.default, ["serve", "workerd.capnp", ...flags], {
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  const [message] = await once(server.stdio[3], "data");
  origin = `http://127.0.0.1:${JSON.parse(message).port}`;
});

after(() => server.kill("SIGKILL"));

const post = (body, headers) => fetch(`${origin}/bookings`, { method: "POST", body, headers });
const postJson = (value, headers) =>
  post(JSON.stringify(value), { "Content-Type": "application/json", ...headers });

test("takes JSON, fills in defaults and drops other keys", async () => {
  const response = await postJson({ ...GOOD, admin: true });
  assert.equal(response.status, 201);
  const { id, ...booking } = await response.json();
  assert.match(id, /^[\da-f-]{36}$/);
  assert.deepEqual(booking, { name: "Ada", guests: 2, at: AT, outdoors: false, allergies: [] });
});

for (const Form of [URLSearchParams, FormData]) {
  test(`reads numbers, checkboxes and repeated keys from ${Form.name}`, async () => {
    const form = new Form();
    const fields = [...Object.entries(GOOD), ["outdoors", "on"], ["allergies", "nuts"], ["allergies", "soy"]];
    for (const [key, value] of fields) form.append(key, value);
    const { guests, outdoors, allergies } = await (await post(form)).json();
    assert.deepEqual(
      { guests, outdoors, allergies },
      { guests: 2, outdoors: true, allergies: ["nuts", "soy"] },
    );
  });
}

test("answers 422 with every message, by path", async () => {
  const response = await postJson(BAD);
  assert.equal(response.status, 422);
  assert.deepEqual((await response.json()).messages, {
    email: ["email must be a valid email address"],
    guests: ["guests must be an integer", "guests must be between 1 and 12"],
    "allergies.1": ["allergies[1] must not be blank"],
  });
});

test("answers in the best language that it has", async () => {
  for (const [accepted, language, message] of [
    ["de-AT", "de", /^name darf nicht/],
    ["fr, de;q=0.5, ja;q=0.8", "ja", /\p{Script=Hiragana}/u],
    ["fr", "en", /^name must not be blank$/],
  ]) {
    const response = await postJson({ ...GOOD, name: " " }, { "Accept-Language": accepted });
    assert.equal(response.headers.get("Content-Language"), language);
    assert.match((await response.json()).messages.name[0], message);
  }
});

test("refuses bodies that are not a booking at all", async () => {
  assert.equal((await post("{", { "Content-Type": "application/json" })).status, 400);
  assert.equal((await post("a table, please")).status, 400);
  for (const value of [null, [], "text"]) assert.equal((await postJson(value)).status, 422);
  assert.equal((await postJson({ name: "n".repeat(20_000) })).status, 413);
});

const patch = (id, body, headers) => fetch(`${origin}/bookings/${id}`, { method: "PATCH", body, headers });
const patchJson = (id, value) => patch(id, JSON.stringify(value), { "Content-Type": "application/json" });

test("a PATCH changes what it names, and puts no default in place of the rest", async () => {
  const booking = await (await postJson({ ...GOOD, outdoors: true, allergies: ["nuts"] })).json();
  assert.deepEqual(await (await patchJson(booking.id, { guests: 4 })).json(), { ...booking, guests: 4 });
  const response = await patch(booking.id, new URLSearchParams("name=Grace&guests="));
  assert.deepEqual(await response.json(), { ...booking, guests: 4, name: "Grace" });
});

test("a PATCH is held to the request's constraints, and changes nothing if it fails", async () => {
  const booking = await (await postJson(GOOD)).json();
  const response = await patchJson(booking.id, { name: "Grace", guests: 13, at: null, id: "mine" });
  assert.equal(response.status, 422);
  assert.deepEqual(Object.keys((await response.json()).messages), ["guests", "at", "id"]);
  assert.deepEqual(await (await patchJson(booking.id, {})).json(), booking);
  assert.equal((await patchJson("none", {})).status, 404);
});

test("serves an OpenAPI 3.1 document that describes its requests and replies", async () => {
  const document = await (await fetch(`${origin}/openapi.json`)).json();
  const validator = new Validator();
  assert.deepEqual(await validator.validate(document), { valid: true });
  assert.equal(validator.version, "3.1");

  const ajv = new Ajv({ validateFormats: false });
  const fits = (name, value) => ajv.validate(document.components.schemas[name], value);
  assert(fits("BookingRequest", GOOD));
  assert(!fits("BookingRequest", BAD));
  assert(fits("BookingChanges", { guests: 4 }));
  assert(!fits("BookingChanges", { guests: 13 }));
  assert(fits("Booking", await (await postJson(GOOD)).json()));
  assert(fits("Refusal", await (await postJson(BAD)).json()));
});

test("the client turns replies into instances", async () => {
  const booking = await book(origin, { ...GOOD, at: new Date(AT) });
  assert(booking instanceof Booking);
  assert.deepEqual(booking.at, new Date(AT));
  assert.equal(booking.summary, "Ada, party of 2, 2999-05-01");

  const refusal = await book(origin, { ...GOOD, at: new Date(0) }, "de");
  assert(refusal instanceof Refusal);
  assert.match(refusal.messages.at[0], /Zukunft/);
});

test("the client refuses a reply that does not fit", async ({ mock }) => {
  mock.method(globalThis, "fetch", async () => Response.json({ id: 7 }, { status: 201 }));
  await assert.rejects(book(origin, GOOD), { name: "ValidationError" });
});
