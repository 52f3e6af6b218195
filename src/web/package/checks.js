// Each check gives its argument back, or throws a TypeError that names it.

/** @typedef {(value: unknown, name: string) => any} Check */

/**
 * Such as `array` or `map`. Unlike instanceof, it knows a value of another frame or context.
 * @param {unknown} value
 */
const kindOf = (value) => Object.prototype.toString.call(value).slice(8, -1).toLowerCase();

/** @type {(name: string, wanted: string, value: unknown) => never} */
function refuse(name, wanted, value) {
  const got = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : kindOf(value);
  throw new TypeError(`${name} must be ${wanted}, not ${got}`);
}

/** @type {Check} */
export const string = (value, name) =>
  typeof value === "string" ? value : refuse(name, "a string", value);

/** @type {Check} */
export const boolean = (value, name) =>
  typeof value === "boolean" ? value : refuse(name, "true or false", value);

/** @type {(names: string[]) => Check} */
export const oneOf = (names) => (value, name) =>
  names.some((known) => known === value)
    ? value
    : refuse(name, `one of ${names.join(", ")}`, value);

/** @type {(check: Check) => Check} */
export const optional = (check) => (value, name) =>
  value === undefined || value === null ? undefined : check(value, name);

/** @type {(check: Check) => Check} */
export const listOf = (check) => (value, name) =>
  Array.isArray(value)
    ? Array.from(value, (element, index) => check(element, `${name}[${index}]`))
    : refuse(name, "an array", value);

/**
 * An unknown key is refused, since a misspelt option would give a wrong answer.
 * @type {(checks: Record<string, Check>) => Check}
 */
export const object =
  (checks) =>
  (value = {}, name) => {
    // A Map or a Promise has no keys of its own, and would pass for no options.
    if (typeof value !== "object" || !value || !["object", "module"].includes(kindOf(value)))
      refuse(name, "an object", value);
    for (const key in value) {
      if (!Object.hasOwn(checks, key)) oneOf(Object.keys(checks))(key, `each key of ${name}`);
    }
    /** @type {Record<string, unknown>} */
    const checked = {};
    for (const key in checks) checked[key] = checks[key](Reflect.get(value, key), `${name}.${key}`);
    return checked;
  };

const MAX_FILE_BYTES = 2 ** 31 - 1;

/** @type {Check} */
export function bytes(value, name) {
  if (typeof value === "string") return value;
  const buffer = kindOf(value) === "arraybuffer";
  const view = buffer ? new DataView(/** @type {ArrayBuffer} */ (value)) : value;
  if (!ArrayBuffer.isView(view) || view.byteLength > MAX_FILE_BYTES) {
    refuse(name, "a string, or bytes of under 2 GiB", value);
  }
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}
