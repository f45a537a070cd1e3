export interface MissingPackage {
  registry: "npm" | "pip";
  /** The name by which it is imported. */
  name: string;
}

/** These well-known Python packages are installed under another name than they are imported by. */
const distributions = new Map(
  Object.entries({
    bs4: "beautifulsoup4",
    cv2: "opencv-python",
    dateutil: "python-dateutil",
    dotenv: "python-dotenv",
    jwt: "pyjwt",
    PIL: "pillow",
    skimage: "scikit-image",
    sklearn: "scikit-learn",
    yaml: "pyyaml",
  }),
);

/** Gives the command that brings a package. */
export function adviseInstall({ registry, name }: MissingPackage, { hasVenv = false, isWindows = false } = {}): string {
  const advise = (place: string, command: string) =>
    `A package is missing. To bring it, run this beside ${place}: ${command}`;
  // Without the prefix, npm would install in any project that it finds above the folder.
  if (registry === "npm") return advise("the snippet", `npm install ${name} --prefix .`);
  const [python, installed] = isWindows ? ["python", ".venv\\Scripts\\python"] : ["python3", ".venv/bin/python"];
  const install = `${installed} -m pip install ${distributions.get(name) ?? name}`;
  return hasVenv ? advise("the .venv", install) : advise("the snippet", `${python} -m venv .venv && ${install}`);
}
