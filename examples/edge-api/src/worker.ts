import { Hono, type HonoRequest } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { languageDetector } from "hono/language";
import { parse, safeParse, type Issue } from "inlaid";
import { Booking, BookingChanges, BookingRequest, Refusal } from "./model.js";
import { openApi } from "./openapi.js";

async function readBody(request: HonoRequest): Promise<unknown> {
  const isJson = request.header("Content-Type")?.toLowerCase().startsWith("application/json");
  try {
    return await (isJson ? request.json() : request.formData());
  } catch (cause) {
    throw new HTTPException(400, { message: "The body must be JSON or a form", cause });
  }
}

function refusal(issues: Issue[]): Refusal {
  const messages: Refusal["messages"] = {};
  for (const { path, message } of issues) (messages[path.join(".")] ??= []).push(message);
  return { messages };
}

/** In place of a database. It lasts as long as the worker does. */
const bookings = new Map<string, Booking>();

const app = new Hono();

app.use(bodyLimit({ maxSize: 16 * 1024 }));
app.use(languageDetector({ supportedLanguages: ["en", "de", "ja"], order: ["header"], caches: false }));

app.post("/bookings", async (c) => {
  const locale = c.get("language");
  const result = safeParse(BookingRequest, await readBody(c.req), { locale });
  if (!result.success) return c.json(refusal(result.issues), 422, { "Content-Language": locale });

  // `parse` drops the keys that a class does not declare, so the email stays out of the reply.
  const booking = parse(Booking, { ...result.data, id: crypto.randomUUID() });
  bookings.set(booking.id, booking);
  return c.json(booking, 201);
});

app.patch("/bookings/:id", async (c) => {
  const booking = bookings.get(c.req.param("id"));
  if (!booking) return c.notFound();

  const locale = c.get("language");
  const result = safeParse(BookingChanges, await readBody(c.req), { locale });
  if (!result.success) return c.json(refusal(result.issues), 422, { "Content-Language": locale });
  return c.json(Object.assign(booking, result.data));
});

app.get("/openapi.json", (c) => c.json(openApi));

export default app;
