import { nameOf } from "../deck/paths.ts";

const data = "(\\.(json|ya?ml|toml|ini|conf|cfg|xml|txt|csv|properties|enc))?";

/** These match the whole name of a file that usually holds keys, passwords or tokens. */
const secretNames = [
  // Private keys and key stores.
  "id_(rsa|dsa|ecdsa|ed25519)(?!.*\\.pub$).*|ssh_host_.*_key|.*_(rsa|ed25519)",
  ".*\\.(key|pem|p8|p12|pfx|pkcs12|ppk|jks|keystore|keytab|kdbx?|keychain(-db)?|ovpn)",
  // Environment files.
  ".*\\.env(\\.(?!example$|sample$|template$).*)?|env\\.(local|dev|development|prod|production|staging)",
  // Files that say what they hold.
  `(.*[._-])?(secrets?|credentials?|creds|passwords?|service[._-]?account|api[._-]?keys?|private[._-]?key)([._-].*(?=\\.))?${data}`,
  `tokens?\\.(json|txt)|kubeconfig${data}|.*\\.kubeconfig|htpasswd|.*\\.htpasswd|_?netrc|pgpass(\\.conf)?|wp-config\\.php`,
  // Terraform's state and variables.
  ".*\\.tf(state|vars)(\\..*)?",
];
const secretName = new RegExp(`^(${secretNames.join("|")})$`, "i");

/** Says whether a file is of a well-known secret kind. */
export function hasSecretName(path: string): boolean {
  return secretName.test(nameOf(path));
}
