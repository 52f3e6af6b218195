/**
 * Where some characters of a line begin and end. The library counts code points, and JavaScript
 * UTF-16 units.
 * @param {string} text
 * @param {number} at Where the line begins.
 * @param {number} column
 * @param {number} length
 */
export function unitsOf(text, at, column, length) {
  /** @param {number} count */
  function skip(count) {
    for (; count > 0 && at < text.length; count--)
      at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    return at;
  }
  return { from: skip(column - 1), to: skip(length) };
}
