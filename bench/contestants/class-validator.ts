import "reflect-metadata";
import { plainToInstance, Type } from "class-transformer";
import {
  ArrayMaxSize,
  IsArray,
  IsBoolean,
  IsEmail,
  IsIn,
  IsInt,
  IsIP,
  IsObject,
  IsOptional,
  IsPositive,
  IsRFC3339,
  IsUUID,
  Length,
  Matches,
  Max,
  MaxLength,
  Min,
  ValidateNested,
  validateSync,
  type ValidationError,
} from "class-validator";

// Each of these decorators tests the type too, so `@IsString` and `@IsNumber` would only add time.
export class SignUp {
  @IsUUID() id!: string;
  @Matches(/\S/) @MaxLength(50) name!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(18) @Max(120) age!: number;
  @Matches(/^\d{5}$/) zip!: string;
}

class Line {
  @Matches(/^[A-Z]{3}-\d{4}$/) sku!: string;
  @IsInt() @Min(1) quantity!: number;
  @Min(0) price!: number;
}

class Order {
  @IsObject() @ValidateNested() @Type(() => SignUp) customer!: SignUp;
  @IsIn(["new", "paid", "shipped"]) status!: string;
  @IsArray() @ValidateNested() @Type(() => Line) lines!: Line[];
}

class Listing {
  @Matches(/^[a-z0-9]+(?:-[a-z0-9]+)*$/) slug!: string;
  @Length(3, 80) title!: string;
  @IsOptional() @MaxLength(500) description?: string;
  @IsPositive() price!: number;
  @IsIn(["EUR", "USD", "GBP", "JPY", "CHF"]) currency!: string;
  @IsOptional() @Min(0) @Max(5) rating!: number | null;
  @IsBoolean() inStock!: boolean;
  @ArrayMaxSize(8) @Length(2, 20, { each: true }) tags!: string[];
}

class LogEntry {
  @IsRFC3339() at!: string;
  @IsIP(4) client!: string;
  @Matches(/^\//) path!: string;
  @IsInt() @Min(100) @Max(599) status!: number;
  @Matches(/^[0-9a-f]{32}$/) trace!: string;
  @IsArray() @Min(0, { each: true }) @Max(60_000, { each: true }) timings!: number[];
}

// Only instances can be checked. `Object.assign` makes them faster than class-transformer does.
const instanceOf = (Class: new () => object) => (value: unknown) => Object.assign(new Class(), value);
const toSignUp = instanceOf(SignUp);
const toLine = instanceOf(Line);

function toOrder(value: unknown) {
  const result = Object.assign(new Order(), value);
  result.customer = toSignUp(result.customer) as SignUp;
  if (Array.isArray(result.lines)) result.lines = result.lines.map(toLine) as Line[];
  return result;
}

const VERDICT_ONLY = { stopAtFirstError: true, dismissDefaultMessages: true };

const modes = (toInstance: (value: unknown) => object) => ({
  is: (value: unknown) => validateSync(toInstance(value), VERDICT_ONLY).length === 0,
  validate: (value: unknown) => validateSync(toInstance(value)),
});

export const signUp = modes(toSignUp);
export const order = {
  ...modes(toOrder),
  parse(value: unknown) {
    const result = plainToInstance(Order, value);
    if (validateSync(result, { whitelist: true }).length > 0) throw new Error("Invalid order");
    return result;
  },
};
export const listing = modes(instanceOf(Listing));
export const logEntry = modes(instanceOf(LogEntry));

export const pathOf = (error: ValidationError) => error.property;
export const messageOf = (error: ValidationError) => Object.values(error.constraints ?? {})[0];
