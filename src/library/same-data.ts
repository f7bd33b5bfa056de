/** Whether two pieces of plain data are equal throughout, whatever the order of their keys. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (ArrayBuffer.isView(a) || Array.isArray(a)) {
    const [first, second] = [a as unknown[], b as unknown[]];
    return first.length === second.length && first.every((item, index) => sameData(item, second[index]));
  }
  const fields = Object.entries(a);
  return (
    fields.length === Object.keys(b).length && fields.every(([key, value]) => sameData(value, Reflect.get(b, key)))
  );
}
