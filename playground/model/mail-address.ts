import { Email } from "inlaid";

export class MailAddress {
  constructor(@Email readonly address: string) {}
}
