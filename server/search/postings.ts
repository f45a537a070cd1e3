const PAGE_BITS = 16;
const PAGE_SIZE = 1 << PAGE_BITS;
/** A block starts with the address of the previous one, and with its own size. */
const HEADER_SIZE = 2;
const MAX_BLOCK_SIZE = 1024;
const NO_PAGE = new Int32Array();
/** A term's record has its number of postings, the address of its newest block, and how many more that block takes. */
const [COUNT, BLOCK, ROOM, RECORD_SIZE] = [0, 1, 2, 3];

/** Returns the array itself if it has this index, and otherwise a longer copy. */
export function extendTo(index: number, array: Int32Array): Int32Array {
  if (index < array.length) return array;
  const longer = new Int32Array(2 * index + 1024);
  longer.set(array);
  return longer;
}

/**
 * Holds the postings of all terms in pages of integers, as a chain of blocks for each term. An array for each term would
 * take three times the memory, and the garbage collector would go through all of them again and again.
 */
export class Postings {
  private readonly pages: Int32Array[] = [];
  private records: Int32Array = new Int32Array();
  /** The address 0 stands for no block. */
  private nextAddress = 1;

  countOf(term: number): number {
    return this.records[term * RECORD_SIZE + COUNT] ?? 0;
  }

  /** A caller who knows how many postings are `coming`, this one included, saves the room that would be left over. */
  append(term: number, posting: number, coming = 2 + (this.countOf(term) >> 2)): void {
    const record = term * RECORD_SIZE;
    if (!this.records[record + ROOM]) this.addBlock(record, Math.min(coming, MAX_BLOCK_SIZE));
    const { records } = this;
    const block = records[record + BLOCK] ?? 0;
    // A block is filled from its end, so that the room that is left is also the place of the posting.
    const room = (records[record + ROOM] ?? 0) - 1;
    this.pageOf(block)[(block % PAGE_SIZE) + HEADER_SIZE + room] = posting;
    records[record + ROOM] = room;
    records[record + COUNT] = this.countOf(term) + 1;
  }

  /** Visits the postings of a term, newest first, as ranges of pages. */
  visit(term: number, visit: (page: Int32Array, start: number, end: number) => void): void {
    let room = this.records[term * RECORD_SIZE + ROOM] ?? 0;
    for (let block = this.records[term * RECORD_SIZE + BLOCK]; block; room = 0) {
      const page = this.pageOf(block);
      const start = (block % PAGE_SIZE) + HEADER_SIZE;
      visit(page, start + room, start + (page[start - 1] ?? 0));
      block = page[start - HEADER_SIZE];
    }
  }

  private pageOf(address: number): Int32Array {
    return this.pages[address >> PAGE_BITS] ?? NO_PAGE;
  }

  private addBlock(record: number, size: number): void {
    if (this.nextAddress + HEADER_SIZE + size > this.pages.length * PAGE_SIZE) {
      this.nextAddress = Math.max(1, this.pages.length * PAGE_SIZE);
      this.pages.push(new Int32Array(PAGE_SIZE));
    }
    this.records = extendTo(record + RECORD_SIZE, this.records);
    const page = this.pageOf(this.nextAddress);
    const start = this.nextAddress % PAGE_SIZE;
    page[start] = this.records[record + BLOCK] ?? 0;
    page[start + 1] = size;
    this.records[record + BLOCK] = this.nextAddress;
    this.records[record + ROOM] = size;
    this.nextAddress += HEADER_SIZE + size;
  }
}
