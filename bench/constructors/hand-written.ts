const EMAIL = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z0-9-]+(?:\.[a-z0-9-]+)+$/i;
const NOT_BLANK = /\S/;
const CURRENCY = /^[A-Z]{3}$/;

export class MailAddress {
  constructor(readonly value: string) {
    if (typeof value !== "string" || value.length > 254 || !EMAIL.test(value))
      throw new Error("Invalid address");
  }
}

export class Subject {
  constructor(readonly text: string) {
    if (typeof text !== "string" || text.length > 80 || !NOT_BLANK.test(text))
      throw new Error("Invalid subject");
  }
}

export class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {
    if (!Number.isInteger(cents) || cents < 0) throw new Error("Invalid amount");
    if (typeof currency !== "string" || !CURRENCY.test(currency)) throw new Error("Invalid currency");
  }
}

export class Position {
  constructor(
    readonly latitude: number,
    readonly longitude: number,
  ) {
    if (typeof latitude !== "number" || !(latitude >= -90 && latitude <= 90))
      throw new Error("Invalid latitude");
    if (typeof longitude !== "number" || !(longitude >= -180 && longitude <= 180))
      throw new Error("Invalid longitude");
  }
}
