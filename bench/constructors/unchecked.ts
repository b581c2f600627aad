export class MailAddress {
  constructor(readonly value: string) {}
}

export class Subject {
  constructor(readonly text: string) {}
}

export class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {}
}

export class Position {
  constructor(
    readonly latitude: number,
    readonly longitude: number,
  ) {}
}
