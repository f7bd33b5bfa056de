/** Taking from the front moves an index, and only after this many are the rest moved up. */
const SPARE_PLACES = 256;

/** Items in order of time; those of one time in the order that they came. Adding at the end and taking are quick. */
export class TimeQueue<Item extends { readonly time: number }> {
  #items: Item[] = [];
  #head = 0;

  get length(): number {
    return this.#items.length - this.#head;
  }

  get first(): Item | undefined {
    return this.length > 0 ? this.#items[this.#head] : undefined;
  }

  add(item: Item): void {
    const items = this.#items;
    let place = items.length;
    for (; place > this.#head && items[place - 1].time > item.time; place--) items[place] = items[place - 1];
    items[place] = item;
  }

  dropFirst(): void {
    this.#head++;
    if (this.#head < Math.max(SPARE_PLACES, this.length)) return;
    this.#items = this.#items.slice(this.#head);
    this.#head = 0;
  }

  /** Takes the first, if it is due by `time`. */
  takeDue(time: number): Item | undefined {
    const { first } = this;
    if (first === undefined || first.time > time) return undefined;
    this.dropFirst();
    return first;
  }

  /** Takes those that are later than `time` and pass the test. */
  takeLater(time: number, test: (item: Item) => boolean): Item[] {
    const items = this.#items;
    let place = items.length;
    while (place > this.#head && items[place - 1].time > time) place--;
    const taken: Item[] = [];
    for (const item of items.splice(place)) (test(item) ? taken : items).push(item);
    return taken;
  }

  toArray(): Item[] {
    return this.#items.slice(this.#head);
  }

  clear(): void {
    this.#items = [];
    this.#head = 0;
  }
}
