// What is used here of Nest 11 and 12. The published declarations refer to the real package, and
// test/hosts/nest checks them against it.
declare module "@nestjs/common" {
  export interface ArgumentMetadata {
    readonly type: "body" | "query" | "param" | "custom";
    readonly metatype?: Function | undefined;
    readonly data?: string | undefined;
  }

  export interface ValidationError {
    target?: unknown;
    property: string;
    value?: unknown;
    constraints?: Record<string, string>;
    children?: ValidationError[];
  }

  interface ValidatorPackage {
    validate(object: object, options?: ValidationPipeOptions): Promise<ValidationError[]>;
  }

  export interface ValidationPipeOptions {
    validatorPackage?: ValidatorPackage;
    expectedType?: Function;
    groups?: string[];
    whitelist?: boolean;
    forbidNonWhitelisted?: boolean;
    forbidUnknownValues?: boolean;
    stopAtFirstError?: boolean;
    validationError?: { target?: boolean; value?: boolean };
  }

  export class ValidationPipe {
    protected validatorOptions: ValidationPipeOptions;
    protected expectedType: Function | undefined;
    protected exceptionFactory: (errors: ValidationError[]) => unknown;
    constructor(options?: ValidationPipeOptions);
    transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown>;
    protected loadValidator(given?: ValidatorPackage): ValidatorPackage | Promise<ValidatorPackage>;
    protected loadTransformer(given?: object): object;
    protected toValidate(metadata: ArgumentMetadata): boolean;
    protected validate(
      object: object,
      options?: ValidationPipeOptions,
    ): Promise<ValidationError[]> | ValidationError[];
  }
}
