/**
 * The frame in which a browser runs snippets can load nothing, and neither can the workers that it starts. The page hands
 * them all that they need. The frame is also sandboxed, so it has no origin, and with that no cookies and no storage.
 */
export const RUN_FRAME_POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:";

/**
 * Each message from the page holds a worker's source and two ports. The worker gets the first, and any message on the
 * second ends it. Browsers keep this page for good, so a change to it needs a new `RUN_FRAME_PATH`.
 */
export const RUN_FRAME_HTML = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${RUN_FRAME_POLICY}">
<title>Snippets</title>
<script>
onmessage = ({ source, data, ports: [port, control] }) => {
  if (source !== parent) return;
  const url = URL.createObjectURL(new Blob([data], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.onerror = (event) => control.postMessage(event.message || "");
  worker.postMessage(null, [port]);
  control.onmessage = () => {
    worker.terminate();
    URL.revokeObjectURL(url);
  };
};
parent.postMessage("ready", "*");
</script>
`;

export const RUN_FRAME_PATH = "-/static/runtimes/frame-1.html";
