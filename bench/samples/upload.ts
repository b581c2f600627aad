import { Base64, NotBlank, Pattern, Size, validate, Validated } from "inlaid";

/** `characters` is the caption's exact size, so that its code points have to be counted. */
function uploadOf(characters: number) {
  @Validated
  class Upload {
    @NotBlank note!: string;
    @Pattern(/[a-z-]+/) slug!: string;
    @Base64 content!: string;
    @Size({ min: characters, max: characters }) caption!: string;
  }
  return Upload;
}

export const validateUpload = (value: unknown, characters: number) => validate(uploadOf(characters), value);
