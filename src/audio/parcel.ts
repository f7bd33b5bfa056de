type Numbers = Uint8Array | Int16Array | Int32Array | Float32Array;
type View = new (buffer: ArrayBuffer, byteOffset: number, length: number) => Numbers;

/** The widest element's size. */
const ALIGNMENT = 8;

/** A message whose typed arrays all lie in one new buffer, which can be transferred. */
export interface Parcel<Message> {
  readonly message: Message;
  readonly buffer: ArrayBuffer;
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
  const offsets = new Map<Numbers, number>();
  let size = 0;
  const place = (array: Numbers): Numbers => {
    offsets.set(array, size);
    size += ALIGNMENT * Math.ceil(array.byteLength / ALIGNMENT);
    return array;
  };
  const plain = rebuild(message, place, new Map());
  const buffer = new ArrayBuffer(size);
  const move = (array: Numbers): Numbers => {
    const view = new (array.constructor as View)(buffer, offsets.get(array) ?? 0, array.length);
    view.set(array);
    return view;
  };
  return { message: size > 0 ? (rebuild(plain, move, new Map()) as Message) : message, buffer };
}
