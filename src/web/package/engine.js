// Runs the WebAssembly module. Its imports are the other half of src/web/host.cpp.

import { decode } from "./decoding.js";
import PACKED from "./module.js";

/**
 * `held` is what an earlier call has left in the module, which lasts until `restarts` goes up.
 * @typedef {((operation: string, args?: object, held?: number) => any) & { restarts: number }} Call
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

// Most texts are a few ASCII characters, for which the encoder and the decoder are slow.
const SHORT_ASCII = /^[ -~]{0,200}$/;
const NO_ARGUMENTS = {};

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

  /**
   * The arguments, then each part of them that the module has asked for.
   * @type {any[]}
   */
  let given = [];
  /**
   * The result, then each object and array in it.
   * @type {any[]}
   */
  let values = [];
  /**
   * What a user's function has thrown. It must not pass through the module, which has no unwinding.
   * @type {unknown[]}
   */
  const thrown = [];
  /** @type {Map<number, string>} */
  const keys = new Map();
  let heap = new Uint8Array();

  /** @type {(address: number, size: number) => string} */
  function textAt(address, size) {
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

  /** @param {unknown} value */
  function give(value) {
    if (value === undefined) return -1;
    const needsEncoding = typeof value === "string" && !SHORT_ASCII.test(value);
    return given.push(needsEncoding ? encoder.encode(value) : value) - 1;
  }

  /** @type {(fill: (buffer: Uint8Array) => number, size: number) => Uint8Array} */
  function pull(fill, size) {
    const buffer = new Uint8Array(size);
    try {
      return buffer.subarray(0, thrown.length ? 0 : fill(buffer));
    } catch (error) {
      thrown.push(error);
      return new Uint8Array();
    }
  }

  /** @type {(parent: number, key: number, value: unknown) => void} */
  function set(parent, key, value) {
    if (Array.isArray(values[parent])) values[parent].push(value);
    else values[parent][keyAt(key)] = value;
  }

  /** @type {Record<string, (...numbers: number[]) => number | void>} */
  const host = {
    get: (parent, key) => give(given[parent][keyAt(key)]),
    at: (parent, index) => give(given[parent][index]),
    size: (handle) => (typeof given[handle] === "function" ? 0 : given[handle].length),
    number: (handle) => Number(given[handle]),
    read(handle, offset, address, size) {
      const source = given[handle];
      if (typeof source === "string") {
        const count = Math.max(Math.min(size, source.length - offset), 0);
        for (let at = 0; at < count; at++) heap[address + at] = source.charCodeAt(offset + at);
        return count;
      }
      const part =
        typeof source === "function" ? pull(source, size) : source.subarray(offset, offset + size);
      heap.set(part, address);
      return part.length;
    },
    decode(encoding, address, size, target) {
      const text = decode(keyAt(encoding), heap.subarray(address, address + size));
      if (text === undefined) return -1;
      return encoder.encodeInto(text, heap.subarray(target, target + 3 * size)).written;
    },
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

  /** @type {(operation: string, args: object, held: number) => any} */
  function run(operation, args, held) {
    if (given.length !== 0) throw new TypeError("a file's function may not call the library");
    given = [args];
    values = [{}];
    try {
      exported[operation](held);
      return values[0];
    } catch (error) {
      // No destructor has run, as when memory ran out, so the next call gets a fresh instance.
      adopt(new WebAssembly.Instance(module, imports));
      call.restarts++;
      throw error;
    } finally {
      given = values = [];
    }
  }

  /** @type {Call} */
  const call = (operation, args = NO_ARGUMENTS, held = 0) => {
    const result = run(operation, args, held);
    if (thrown.length === 0) return result;
    if (result.held) run("release", args, result.held);
    throw thrown.pop();
  };
  call.restarts = 0;
  return call;
}
