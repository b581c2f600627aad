import { MaxLength, NotBlank } from "inlaid";

export class Subject {
  constructor(@NotBlank @MaxLength(78) readonly text: string) {}
}
