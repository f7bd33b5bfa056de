type Numbers = Uint8Array | Int16Array | Int32Array | Float32Array;
type View = new (buffer: ArrayBuffer, byteOffset: number, length: number) => Numbers;

/** The widest element's size. */
const ALIGNMENT = 8;
/** Copying this much costs the audio thread less than packing costs the page. */
const SMALL_BYTES = 1 << 18;

/** The arguments of `postMessage`. */
export interface Parcel<Message> {
  readonly message: Message;
  readonly transfer: ArrayBuffer[];
}

function collectArrays(value: unknown, seen: Set<object>, arrays: Numbers[]): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  if (ArrayBuffer.isView(value)) {
    arrays.push(value as Numbers);
    return;
  }
  const items = value instanceof Map ? [...value.values()] : Object.values(value);
  for (let index = 0; index < items.length; index++) {
    if (typeof items[index] === 'object') collectArrays(items[index], seen, arrays);
  }
}

/** Copies plain data, with each typed array replaced. What was shared stays shared, and cycles are kept. */
function rebuild(value: unknown, replace: (array: Numbers) => Numbers, seen: Map<object, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  if (ArrayBuffer.isView(value)) return seen.set(value, replace(value as Numbers)).get(value);
  if (value instanceof Map) {
    const map = new Map();
    seen.set(value, map);
    for (const [key, item] of value) map.set(key, rebuild(item, replace, seen));
    return map;
  }
  if (value instanceof Set) return value;
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  seen.set(value, copy);
  for (const [key, item] of Object.entries(value)) copy[key] = rebuild(item, replace, seen);
  return copy;
}

/**
 * Posted as it is, a message costs the audio thread a copy of every buffer that it has a view of: a sample bank, or a
 * whole ROM. A parcel holds only the bytes in view, and is not copied again.
 */
export function pack<Message>(message: Message): Parcel<Message> {
  const arrays: Numbers[] = [];
  collectArrays(message, new Set(), arrays);
  const buffers = [...new Set(arrays.map(({ buffer }) => buffer))];
  if (buffers.reduce((sum, { byteLength }) => sum + byteLength, 0) < SMALL_BYTES) return { message, transfer: [] };
  const roomFor = ({ byteLength }: Numbers): number => ALIGNMENT * Math.ceil(byteLength / ALIGNMENT);
  const buffer = new ArrayBuffer(arrays.reduce((sum, array) => sum + roomFor(array), 0));
  let offset = 0;
  const move = (array: Numbers): Numbers => {
    const view = new (array.constructor as View)(buffer, offset, array.length);
    view.set(array);
    offset += roomFor(array);
    return view;
  };
  return { message: rebuild(message, move, new Map()) as Message, transfer: [buffer] };
}
