import { Email, Integer, MaxLength, Min, NotBlank, Pattern, Range, Validated } from "inlaid";

export class MailAddress {
  constructor(@Email readonly value: string) {}
}

export class Subject {
  constructor(@NotBlank @MaxLength(80) readonly text: string) {}
}

export class Money {
  constructor(
    @Integer @Min(0) readonly cents: number,
    @Pattern(/[A-Z]{3}/) readonly currency: string,
  ) {}
}

@Validated
export class Position {
  constructor(
    @Range(-90, 90) readonly latitude: number,
    @Range(-180, 180) readonly longitude: number,
  ) {}
}
