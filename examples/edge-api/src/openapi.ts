import { jsonSchema } from "inlaid";
import { Booking, BookingChanges, BookingRequest, Refusal } from "./model.js";

const schemas = {
  BookingRequest: jsonSchema(BookingRequest),
  BookingChanges: jsonSchema(BookingChanges),
  Booking: jsonSchema(Booking),
  Refusal: jsonSchema(Refusal),
};

const body = (name: keyof typeof schemas) => ({ schema: { $ref: `#/components/schemas/${name}` } });

const request = (name: keyof typeof schemas) => ({
  required: true,
  content: {
    "application/json": body(name),
    "application/x-www-form-urlencoded": body(name),
    "multipart/form-data": body(name),
  },
});

const booking = { description: "The booking", content: { "application/json": body("Booking") } };

const refusals = {
  400: { description: "The body is neither JSON nor a form" },
  413: { description: "The body is too large" },
  422: {
    description: "Messages by path, in the Accept-Language",
    content: { "application/json": body("Refusal") },
  },
};

export const openApi = {
  openapi: "3.1.0",
  info: { title: "Table bookings", version: "1.0.0" },
  paths: {
    "/bookings": {
      post: {
        summary: "Book a table",
        requestBody: request("BookingRequest"),
        responses: { 201: booking, ...refusals },
      },
    },
    "/bookings/{id}": {
      patch: {
        summary: "Change a booking",
        parameters: [{ name: "id", in: "path", required: true, schema: { type: "string" } }],
        requestBody: request("BookingChanges"),
        responses: { 200: booking, 404: { description: "There is no such booking" }, ...refusals },
      },
    },
  },
  components: { schemas },
};
