/** How a page lays its slides out as a handout. Lengths are in slide units, since the whole page is printed smaller. */
export interface HandoutLayout {
  /** This is absent for the speaker's handout, which has each slide above its notes. */
  perPage?: number;
  columns: number;
  rowHeight: number;
  /** Where lines to write on stand, as seen from their slide. */
  lines?: "below" | "beside";
  /** The length of one pixel of the paper. */
  pixel: number;
}
