/**
 * A frame in which a browser runs snippets. It can load nothing, and neither can what it starts, so the page hands it all
 * that it needs. It is also sandboxed, so it has no origin, and with that no cookies and no storage.
 */
export interface RunFrame {
  /** Browsers keep a frame for good, so a change to one needs a new path. */
  path: string;
  sandbox: string;
  policy: string;
  html: string;
}

function defineFrame(name: string, sandbox: string, allowed: string, script: string): RunFrame {
  const policy = `default-src 'none'; form-action 'none'; ${allowed}`;
  const html = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Snippet</title>
<body><script>
onmessage = ({ source, data, ports }) => {
  if (source !== parent) return;${script}};
parent.postMessage("ready", "*");
</script>
`;
  return { path: `-/static/runtimes/${name}.html`, sandbox, policy, html };
}

/** Each message holds a worker's source and two ports. The worker gets the first, and any message on the second ends it. */
export const workerFrame = defineFrame(
  "workers-1",
  "allow-scripts",
  "script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:",
  `
  const [port, control] = ports;
  const url = URL.createObjectURL(new Blob([data], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.onerror = (event) => control.postMessage(event.message || "");
  worker.postMessage(null, [port]);
  control.onmessage = () => {
    worker.terminate();
    URL.revokeObjectURL(url);
  };
`,
);

/** The message holds the script that shows previews, which then takes over. */
export const previewFrame = defineFrame(
  "preview-1",
  "allow-scripts allow-forms",
  "script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:; media-src data: blob:; font-src data:",
  `
  onmessage = null;
  (0, eval)(data);
`,
);
