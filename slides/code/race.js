const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

// START OMIT
const runners = [
  { name: "tortoise", colour: 32, at: 0, pace: () => 2 },
  { name: "hare", colour: 35, at: 0, pace: (at) => (at < 30 ? 5 : 0) },
];

while (runners.every(({ at }) => at < 40)) {
  console.log("\f"); // A form feed clears the panel.
  for (const runner of runners) draw(runner);
  await pause(120);
}
// END OMIT

function draw(runner) {
  runner.at += runner.pace(runner.at);
  console.log(`${runner.name.padEnd(9)}\x1b[${runner.colour}m${"█".repeat(runner.at)}\x1b[0m`);
}
