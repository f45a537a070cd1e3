/** Says where the postings of one term are. They are in a chain of blocks, each of which points to the one before it. */
export interface PostingList {
  count: number;
  /** The address of the newest block, or -1. */
  block: number;
  /** How many more postings that block takes. */
  room: number;
}

const PAGE_BITS = 16;
const PAGE_SIZE = 1 << PAGE_BITS;
/** A block starts with the address of the previous one, and with its own size. */
const HEADER_SIZE = 2;
const MAX_BLOCK_SIZE = 1024;
const NO_PAGE = new Int32Array();

/**
 * Holds the postings of all terms in pages of integers. An array for each term would take three times the memory, and
 * the garbage collector would go through all of them again and again.
 */
export class Postings {
  private readonly pages: Int32Array[] = [];
  private nextAddress = 0;

  /** A caller who knows how many postings are `coming`, this one included, saves the room that would be left over. */
  append(list: PostingList, posting: number, coming = 2 + (list.count >> 2)): void {
    if (list.room === 0) this.addBlock(list, Math.min(coming, MAX_BLOCK_SIZE));
    // A block is filled from its end, so that `room` is also the place of the next posting.
    this.pageOf(list.block)[(list.block % PAGE_SIZE) + HEADER_SIZE + --list.room] = posting;
    list.count++;
  }

  /** Visits the postings of a list, newest first, as ranges of pages. */
  visit(list: PostingList, visit: (page: Int32Array, start: number, end: number) => void): void {
    for (let { block, room } = list; block >= 0; room = 0) {
      const [page, start] = [this.pageOf(block), (block % PAGE_SIZE) + HEADER_SIZE];
      visit(page, start + room, start + (page[start - 1] ?? 0));
      block = page[start - HEADER_SIZE] ?? -1;
    }
  }

  private pageOf(address: number): Int32Array {
    return this.pages[address >> PAGE_BITS] ?? NO_PAGE;
  }

  private addBlock(list: PostingList, size: number): void {
    if (this.nextAddress + HEADER_SIZE + size > this.pages.length * PAGE_SIZE) {
      this.nextAddress = this.pages.length * PAGE_SIZE;
      this.pages.push(new Int32Array(PAGE_SIZE));
    }
    const [page, start] = [this.pageOf(this.nextAddress), this.nextAddress % PAGE_SIZE];
    page[start] = list.block;
    page[start + 1] = size;
    list.block = this.nextAddress;
    list.room = size;
    this.nextAddress += HEADER_SIZE + size;
  }
}
