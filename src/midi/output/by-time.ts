/** Puts an item into a list that is in order of time, behind those of the same time. Most belong at its end. */
export function insertByTime<Item extends { readonly time: number }>(list: Item[], item: Item): void {
  let place = list.length;
  for (; place > 0 && list[place - 1].time > item.time; place--) list[place] = list[place - 1];
  list[place] = item;
}
