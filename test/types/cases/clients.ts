import { sValidator } from "@hono/standard-validator";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { initTRPC } from "@trpc/server";
import { Ajv2020 } from "ajv/dist/2020.js";
import { Hono } from "hono";
import { hc } from "hono/client";
import { jsonSchema, schema } from "inlaid";

class Booking {
  private constructor(readonly day: Date, private readonly guests = 1) {}
  confirm(): string { return ""; }
}

const standard = schema(Booking, { locale: "de", groups: ["a"] });
standard satisfies StandardSchemaV1<unknown, Booking>;
standard satisfies StandardJSONSchemaV1<unknown, Booking>;
standard satisfies StandardSchemaV1<unknown, string>; // error
new Ajv2020().compile(jsonSchema(Booking));

const app = new Hono()
  .post("/json", sValidator("json", schema(Booking)), (c) => c.text(c.req.valid("json").confirm()))
  .post("/form", sValidator("form", schema(Booking)), (c) => c.text(c.req.valid("form").confirm()))
  .get("/query", sValidator("query", schema(Booking)), (c) => c.text(c.req.valid("query").missing)); // error
const client = hc<typeof app>("/");
client.json.$post({ json: { day: "2024-02-29", guests: 2 } });
client.form.$post({ form: { day: "2024-02-29" } });
client.query.$get({ query: { day: "2024-02-29" } });

const t = initTRPC.create();
const router = t.router({
  book: t.procedure.input(schema(Booking)).mutation(({ input }) => input.confirm()),
  wrong: t.procedure.input(schema(Booking)).query(({ input }) => input.missing), // error
});
t.createCallerFactory(router)({}).book({ day: "2024-02-29" });
