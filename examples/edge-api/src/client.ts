import { parse } from "inlaid";
import { Booking, Refusal, type BookingRequest } from "./model.js";

export { Booking, Refusal };

/** Books a table. A reply that does not fit its class throws a `ValidationError`. */
export async function book(
  origin: string,
  request: BookingRequest,
  language = "en",
): Promise<Booking | Refusal> {
  const response = await fetch(new URL("/bookings", origin), {
    method: "POST",
    headers: { "Content-Type": "application/json", "Accept-Language": language },
    body: JSON.stringify(request),
  });
  if (response.status === 201) return parse(Booking, await response.json());
  if (response.status === 422) return parse(Refusal, await response.json());
  throw new Error(`The booking failed with status ${response.status}`);
}
