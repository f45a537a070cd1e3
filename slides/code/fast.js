const names = Array.from({ length: 20_000 }, (_, n) => `user${n % 19_997}`);

// START OMIT
function duplicates(names) {
  const seen = new Set();
  const twice = [];
  for (const name of names)
    if (seen.has(name)) twice.push(name);
    else seen.add(name);
  return twice;
}
// END OMIT

const started = performance.now();
const found = duplicates(names);
console.log(`${found.length} duplicates among 20,000 names, in ${Math.round(performance.now() - started)} ms`);
