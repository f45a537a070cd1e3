// START OMIT
function* primes() {
  const found = [];
  for (let n = 2; ; n++) {
    if (found.some((p) => n % p === 0)) continue; // HL
    found.push(n);
    yield n;
  }
}

const [a, b, c, d, e] = primes();
console.log(a, b, c, d, e);
// END OMIT
