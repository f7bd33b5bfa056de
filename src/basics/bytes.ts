export function sameBytes(first: ArrayLike<number>, second: ArrayLike<number> | undefined): boolean {
  if (first.length !== second?.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}
