// Runs the WebAssembly module. Its imports are the other half of src/web/host.cpp.

import { decode } from "./decoding.js";
import PACKED from "./module.js";

/** @typedef {string | Uint8Array | undefined} Text */
/** @typedef {Record<string, Text | readonly Text[] | number | boolean>} Arguments */
/** @typedef {(operation: string, args?: Arguments) => any} Call */

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

// The C++ runtime links these, though the library has no use for an operating system.
const unsupported = () => 52;
const NO_SYSTEM = {
  environ_get: unsupported,
  environ_sizes_get: unsupported,
  fd_close: unsupported,
  fd_seek: unsupported,
  fd_write: unsupported,
  proc_exit() {
    throw new RangeError("the library has run out of memory");
  },
};

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

// The module is kept in a string, so that no runtime or bundler has a second file to find.
async function compile() {
  const packed = Uint8Array.from(atob(PACKED), (byte) => byte.charCodeAt(0));
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/** @returns {Promise<Call>} */
export async function start() {
  const module = await (compiled ??= compile());

  /** @type {Arguments} */
  let given = {};
  /**
   * The result, then each object and array in it.
   * @type {any[]}
   */
  let values = [];
  /** @type {Map<number, string>} */
  const keys = new Map();
  let heap = new Uint8Array();
  let last = { text: "", bytes: new Uint8Array() };

  /** @type {(address: number, size: number) => string} */
  function textAt(address, size) {
    // Most texts are a few ASCII characters, for which the decoder is slow.
    let text = "";
    for (let at = address; at < address + size; at++) {
      if (size > 12 || heap[at] > 127)
        return decoder.decode(heap.subarray(address, address + size));
      text += String.fromCharCode(heap[at]);
    }
    return text;
  }

  /** @param {number} address */
  function keyAt(address) {
    let key = keys.get(address);
    if (key === undefined)
      keys.set(address, (key = textAt(address, heap.indexOf(0, address) - address)));
    return key;
  }

  /** @type {(name: number, index: number) => Uint8Array | undefined} */
  function bytesOf(name, index) {
    const value = given[keyAt(name)];
    const text = Array.isArray(value) ? value[index] : value;
    if (typeof text !== "string") return text;
    if (text !== last.text) last = { text, bytes: encoder.encode(text) };
    return last.bytes;
  }

  /** @type {(parent: number, key: number, value: unknown) => void} */
  function set(parent, key, value) {
    if (Array.isArray(values[parent])) values[parent].push(value);
    else values[parent][keyAt(key)] = value;
  }

  /** @type {Record<string, (...numbers: number[]) => number | void>} */
  const host = {
    size: (name, index) => bytesOf(name, index)?.length ?? -1,
    read(name, index, offset, address, size) {
      const part = bytesOf(name, index)?.subarray(offset, offset + size) ?? [];
      heap.set(part, address);
      return part.length;
    },
    decode(encoding, address, size, target) {
      const text = decode(keyAt(encoding), heap.subarray(address, address + size));
      if (text === undefined) return -1;
      return encoder.encodeInto(text, heap.subarray(target, target + 3 * size)).written;
    },
    number: (name) => Number(given[keyAt(name)] ?? 0),
    open(parent, key, array) {
      const value = array ? [] : {};
      set(parent, key, value);
      return values.push(value) - 1;
    },
    setText: (parent, key, address, size) => set(parent, key, textAt(address, size)),
    setNumber: set,
    setTruth: (parent, key, truth) => set(parent, key, truth !== 0),
  };

  /** @type {Record<string, any>} */
  let exported;
  const watchMemory = () => (heap = new Uint8Array(exported.memory.buffer));
  const env = { emscripten_notify_memory_growth: watchMemory };
  const imports = { host, env, wasi_snapshot_preview1: NO_SYSTEM };

  /** @param {WebAssembly.Instance} instance */
  function adopt(instance) {
    exported = instance.exports;
    watchMemory();
    exported._initialize();
  }
  adopt(await WebAssembly.instantiate(module, imports));

  return (operation, args = {}) => {
    given = args;
    values = [{}];
    try {
      exported[operation]();
      return values[0];
    } catch (error) {
      // No destructor has run, as when memory ran out, so the next call gets a fresh instance.
      adopt(new WebAssembly.Instance(module, imports));
      throw error;
    } finally {
      given = {};
      values = [];
      if (last.bytes.length > 1024) last = { text: "", bytes: new Uint8Array() };
    }
  };
}
