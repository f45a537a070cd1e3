// These check the shape of a message that comes from a page, and so cannot be trusted.

export type FieldValidator = (value: unknown) => boolean;
export type FieldValidators = Record<string, FieldValidator>;

export const isNumber: FieldValidator = (value) => Number.isFinite(value);
export const isIndex: FieldValidator = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
export const isBoolean: FieldValidator = (value) => typeof value === "boolean";
export const isText = (maxLength: number) => (value: unknown) => typeof value === "string" && value.length <= maxLength;
export const isName: FieldValidator = isText(200);
export const optional = (check: FieldValidator) => (value: unknown) => value === undefined || check(value);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** A field that is not listed is refused, because it would be stored and passed on whatever its size. */
export function hasOnly(value: unknown, fields: FieldValidators): boolean {
  if (!isRecord(value) || !Object.keys(value).every((name) => Object.hasOwn(fields, name))) return false;
  return Object.entries(fields).every(([name, check]) => check(value[name]));
}
