// The platform's decoder, for src/records/codecs/wasm.cpp.

/** @type {Map<string, TextDecoder>} */
const decoders = new Map();

/** @type {(decoder: TextDecoder, bytes: Uint8Array) => string} */
const decodeWith = (decoder, bytes) =>
  // Without `stream`, some versions of Node take windows-1252 for ISO 8859-1.
  decoder.decode(bytes, { stream: true }) + decoder.decode();

/**
 * The text of some bytes, if the platform has the encoding and they are whole, valid characters.
 * @type {(encoding: string, bytes: Uint8Array) => string | undefined}
 */
export function decode(encoding, bytes) {
  try {
    // Throwing is slow, but only in UTF-16 can U+FFFD be a file's own character.
    const fatal = encoding.startsWith("utf-16");
    const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { fatal, ignoreBOM: true });
    decoders.set(encoding, decoder);
    const text = decodeWith(decoder, bytes);
    if (!fatal && text.includes("\ufffd")) return undefined;
    // Node gives Shift-JIS the controls of IBM's code page, which moves DOS's end of file.
    return encoding === "shift_jis" ? text.replaceAll("\x1c", "\x1a") : text;
  } catch {
    decoders.delete(encoding);
    return undefined;
  }
}
