import type { BundledPackage } from "./bundled-packages.ts";
import type { Manifest } from "./manifest.ts";

function createComponent({ name, version, license }: Pick<Manifest, "name" | "version" | "license">) {
  const purl = `pkg:npm/${name.replace("@", "%40")}@${encodeURIComponent(version)}`;
  const [, group, shortName] = /^(?:(@.+)\/)?(.+)$/.exec(name) ?? [];
  return { "bom-ref": purl, group, name: shortName, version, purl, licenses: [{ expression: license }] };
}

function listHashes({ integrity }: BundledPackage) {
  const [, digest] = /^sha512-(\S+)/.exec(integrity ?? "") ?? [];
  return digest ? [{ alg: "SHA-512", content: Buffer.from(digest, "base64").toString("hex") }] : undefined;
}

/**
 * Returns a CycloneDX software bill of materials for the bundled packages. It has no time or serial number, so that two
 * builds of one commit are the same.
 */
export function createSbom(manifest: Manifest, packages: readonly BundledPackage[]) {
  const product = { type: "application", ...createComponent(manifest) };
  const components = packages.map((each) => ({ type: "library", ...createComponent(each), hashes: listHashes(each) }));
  return {
    bomFormat: "CycloneDX",
    specVersion: "1.6",
    version: 1,
    metadata: { component: product },
    components,
    dependencies: [{ ref: product.purl, dependsOn: components.map(({ purl }) => purl) }],
  };
}
