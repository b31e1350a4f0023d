/** @import { Column, ColumnInfo, Point, Slice, State } from './types.js' */

/**
 * A description and its arrays, laid out as PagePayload.java says.
 * @template T
 */
export class Parcel {
  /** @param {ArrayBuffer} buffer */
  constructor(buffer) {
    const length = new DataView(buffer).getUint32(0, true);
    this.buffer = buffer;
    this.start = Math.ceil((4 + length) / 8) * 8;
    /** @type {T} */
    this.info = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)));
  }

  /** @param {Slice} slice */
  bytes(slice) {
    return new Uint8Array(this.buffer, this.start + slice.at, slice.bytes);
  }

  /** @param {Slice} slice */
  floats(slice) {
    return new Float32Array(this.buffer, this.start + slice.at, slice.bytes / 4);
  }

  /** @param {Slice} slice */
  doubles(slice) {
    return new Float64Array(this.buffer, this.start + slice.at, slice.bytes / 8);
  }
}

/** True in a page that was saved with its data, false in one that a workbench serves. */
export const isSaved = document.getElementById('state') !== null;

/**
 * Asks the workbench. Its refusal becomes an error with its own words.
 * @param {string} path
 * @param {object} [posted]
 */
export async function ask(path, posted) {
  const how = posted && { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(posted) };
  const response = await fetch(path, how).catch(() => {
    throw new Error('The workbench has ended. What is on the page can still be looked at.');
  });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response;
}

/** @param {string} name */
export function unpack(name) {
  const text = atob(document.getElementById(name)?.textContent ?? '');
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    packed[i] = text.charCodeAt(i);
  }
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

/** One thing that was shown. Its columns are fetched when they are first needed. */
export class Exhibit {
  /** @type {Map<string, Promise<Column>>} */
  #columns = new Map();

  /** @param {Parcel<State>} parcel */
  constructor(parcel) {
    this.parcel = parcel;
    this.state = this.parcel.info;
    this.positions = this.parcel.floats(this.state.positions);
    this.size = this.positions.length / 3;
  }

  /** @param {string} name */
  column(name) {
    const column = this.#columns.get(name) ?? this.#load(this.state.columns.findIndex((each) => each.name === name));
    this.#columns.set(name, column);
    return column;
  }

  /** @param {number} number */
  async #load(number) {
    const path = `column/${number}`;
    /** @type {Parcel<ColumnInfo>} */
    const parcel = new Parcel(await (isSaved ? unpack(path) : this.#fetch(path)));
    const { values, wide } = parcel.info;
    return { ...parcel.info, numbers: wide ? parcel.doubles(values) : parcel.floats(values) };
  }

  /** @param {string} path */
  async #fetch(path) {
    return (await ask(`${this.state.version}/${path}`)).arrayBuffer();
  }

  /**
   * @param {number} number
   * @returns {Promise<Point>}
   */
  async point(number) {
    if (!isSaved) {
      return new Parcel(await this.#fetch(`point/${number}`)).info;
    }
    /** @type {Point['row']} */
    const row = Object.create(null);
    for (const { name } of this.state.columns) {
      const { numbers, offset, texts, scale } = await this.column(name);
      if (scale && Number.isFinite(numbers[number])) {
        row[name] = texts[numbers[number]] ?? offset + numbers[number];
      }
    }
    return { row };
  }
}
