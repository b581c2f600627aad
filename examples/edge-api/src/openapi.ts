import { jsonSchema } from "inlaid";
import { Booking, BookingRequest, Refusal } from "./model.js";

const schemas = {
  BookingRequest: jsonSchema(BookingRequest),
  Booking: jsonSchema(Booking),
  Refusal: jsonSchema(Refusal),
};

const body = (name: keyof typeof schemas) => ({ schema: { $ref: `#/components/schemas/${name}` } });

export const openApi = {
  openapi: "3.1.0",
  info: { title: "Table bookings", version: "1.0.0" },
  paths: {
    "/bookings": {
      post: {
        summary: "Book a table",
        requestBody: {
          required: true,
          content: {
            "application/json": body("BookingRequest"),
            "application/x-www-form-urlencoded": body("BookingRequest"),
            "multipart/form-data": body("BookingRequest"),
          },
        },
        responses: {
          201: { description: "The booking", content: { "application/json": body("Booking") } },
          400: { description: "The body is neither JSON nor a form" },
          413: { description: "The body is too large" },
          422: {
            description: "Messages by path, in the Accept-Language",
            content: { "application/json": body("Refusal") },
          },
        },
      },
    },
  },
  components: { schemas },
};
