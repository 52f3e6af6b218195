// Each check gives its argument back, or throws a TypeError that names it.

/** @typedef {(value: unknown, name: string) => any} Check */

/**
 * Such as `array` or `map`. Unlike instanceof, it knows a value of another frame or context.
 * @param {unknown} value
 */
export const kindOf = (value) => Object.prototype.toString.call(value).slice(8, -1).toLowerCase();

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

/** @type {Check} */
export const callable = (value, name) =>
  typeof value === "function" ? value : refuse(name, "a function", value);

/** @type {Check} */
export const iterable = (value, name) =>
  typeof value === "object" && value && Symbol.iterator in value
    ? value
    : refuse(name, "an array or another iterable", value);

/** @type {(most: number) => Check} */
export const count = (most) => (value, name) =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most
    ? value
    : refuse(name, `a whole number from 0 to ${most}`, value);

/** @type {(names: string[]) => Check} */
export const oneOf = (names) => (value, name) =>
  names.includes(/** @type {string} */ (value))
    ? value
    : refuse(name, `one of ${names.join(", ")}`, value);

/** @type {(check: Check) => Check} */
export const optional = (check) => (value, name) =>
  value === undefined || value === null ? undefined : check(value, name);

/** @type {(check: Check) => Check} */
export const listOf = (check) => (value, name) =>
  Array.isArray(value)
    ? [...value].map((element, index) => check(element, `${name}[${index}]`))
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

/** @type {(check: Check) => Check} */
export const valuesOf = (check) => (value, name) =>
  kindOf(value) === "object"
    ? Object.fromEntries(
        Object.entries(Object(value)).map(([key, one]) => [key, check(one, `${name}.${key}`)]),
      )
    : refuse(name, "an object", value);

/**
 * Makes each method refuse options that it does not take, which would be lost without a word. What
 * `Array.map` adds to a call is no such object.
 * @type {<Methods extends Record<string, (...args: any[]) => unknown>>(methods: Methods) => Methods}
 */
export function exact(methods) {
  for (const key in methods) {
    const method = methods[key];
    /** @type {(...args: unknown[]) => unknown} */
    const guarded = (...args) => {
      if (args.length > method.length && args.slice(method.length).some(isOptions))
        throw new TypeError(`${key} takes no options there`);
      return method(...args);
    };
    methods[key] = /** @type {typeof method} */ (guarded);
  }
  return methods;
}

/** @param {unknown} value */
const isOptions = (value) => kindOf(value) === "object";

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

/**
 * Bytes, or a function that fills a buffer with the next of them and gives their count.
 * @type {Check}
 */
export const source = (value, name) =>
  typeof value === "function"
    ? (/** @type {Uint8Array} */ buffer) =>
        count(buffer.length)(value(buffer), `what ${name} gives`)
    : bytes(value, name);
