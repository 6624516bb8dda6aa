/** @typedef {{id: string | null, data: string}} Frame */

/** Splits server-sent events that arrive in arbitrary pieces. An event that is cut off yields nothing. */
export class SseParser {
  #line = "";
  /** @type {string | null} */
  #id = null;
  /** @type {string[]} */
  #data = [];

  /**
   * @param {string} piece
   * @returns {Frame[]} the events that the piece completes
   */
  push(piece) {
    const frames = [];
    const lines = piece.split("\n");
    lines[0] = this.#line + lines[0];
    this.#line = lines.pop() ?? "";
    for (const line of lines.map((each) => each.trimEnd())) {
      if (line.startsWith("id:")) {
        this.#id = line.slice(3).trimStart();
      } else if (line.startsWith("data:")) {
        this.#data.push(line.slice(5).trimStart());
      } else if (line === "" && this.#data.length > 0) {
        frames.push({ id: this.#id, data: this.#data.join("\n") });
        this.#id = null;
        this.#data = [];
      }
    }
    return frames;
  }
}
