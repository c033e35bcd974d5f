export interface HazardDetailField {
  symbol: string;
  /** Counted from the first bit of the message. */
  offset: number;
  width: number;
}

const field = (symbol: string, offset: number, width: number): HazardDetailField => ({ symbol, offset, width });

/** How A18 is divided when A17 is 3, by hazard (A4). Hazards that are not listed have no details. */
export const HAZARD_DETAIL_LAYOUTS: ReadonlyMap<number, readonly HazardDetailField[]> = new Map([
  [4, [field('D32', 131, 2), field('D33', 133, 2)]],
  [5, [field('D31', 131, 4)]],
  [6, [field('D34', 131, 2)]],
  [9, [field('D30', 131, 4)]],
  [10, [field('D30', 131, 4)]],
  [11, [field('D30', 131, 4)]],
  [15, [field('D28', 131, 3)]],
  [16, [field('D24', 131, 3)]],
  [18, [field('D24', 131, 3)]],
  [19, [field('D27', 131, 4)]],
  [21, [field('D24', 131, 3)]],
  [23, [field('D25', 131, 4)]],
  [27, [field('D23', 131, 3)]],
  [30, [field('D23', 131, 3)]],
  [32, [field('D20', 131, 3)]],
  [33, [field('D19', 131, 3)]],
  [36, [field('D1', 131, 4), field('D2', 135, 3), field('D3', 138, 4), field('D4', 142, 4)]],
  [37, [field('D21', 131, 3)]],
  [43, [field('D5', 131, 3)]],
  [44, [field('D5', 131, 3)]],
  [47, [field('D8', 131, 4), field('D5', 135, 3)]],
  [51, [field('D26', 131, 5), field('D35', 136, 6)]],
  [53, [field('D26', 131, 5), field('D35', 136, 6)]],
  [55, [field('D29', 131, 5)]],
  [56, [field('D29', 131, 5)]],
  [57, [field('D29', 131, 5)]],
  [58, [field('D29', 131, 5)]],
  [60, [field('D29', 131, 5)]],
  [63, [field('D6', 131, 4)]],
  [64, [field('D8', 131, 4), field('D9', 135, 3), field('D16', 138, 3), field('D11', 141, 3)]],
  [65, [field('D18', 131, 2)]],
  [68, [field('D15', 131, 2)]],
  [69, [field('D17', 131, 3), field('D13', 134, 4)]],
  [70, [field('D12', 131, 4)]],
  [71, [field('D6', 131, 4)]],
  [72, [field('D16', 131, 3)]],
  [74, [field('D9', 131, 3), field('D13', 134, 4)]],
  [75, [field('D13', 131, 4), field('D8', 135, 4)]],
  [76, [field('D14', 131, 5), field('D13', 136, 4)]],
  [77, [field('D8', 131, 4), field('D9', 135, 3), field('D10', 138, 3), field('D16', 141, 3)]],
  [79, [field('D8', 131, 4), field('D9', 135, 3), field('D11', 138, 3)]],
  [80, [field('D7', 131, 3), field('D8', 134, 4), field('D9', 138, 3)]],
  [81, [field('D8', 131, 4), field('D6', 135, 4)]],
  [82, [field('D36', 131, 3), field('D8', 134, 4), field('D9', 138, 3)]],
  [103, [field('D22', 131, 3)]],
]);
