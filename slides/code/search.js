function search(sorted, wanted) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1; // <1>
    if (sorted[middle] < wanted) low = middle + 1; // <2>
    else high = middle;
  }
  return low;
}

const squares = Array.from({ length: 1_000_000 }, (_, n) => n * n);
console.log("The root of 1522756 is", search(squares, 1522756));
