import { SnippetConnections } from "../../sandbox/bubblewrap/connections.ts";
import { isSameSecret, PortCookie } from "../cookies.ts";
import type { Authenticator, RawRequest, Role } from "../deployment.ts";
import { hostName, isLocalName, isLoopback, machineNames } from "../hosts.ts";

export interface LocalAuthOptions {
  rootUrl: string;
  /** A browser on this machine is the presenter without the link. */
  trustsLoopback: boolean;
  /** Confined snippets may share this machine's network, and so reach the server as a local browser does. */
  snippetsShareNetwork: boolean;
  /** The secret in the presenter's link. */
  presenterToken?: string;
}

/** A request with one of these headers has come through a proxy, however local it looks. */
const forwardingHeader =
  /^(forwarded|via|x-forwarded-|x-real-ip|x-original-|x-client-ip|true-client-ip|cf-connecting-ip|tailscale-)/;

/** On a laptop, the presenter is a browser on the machine or one that has opened the link. Anyone else is a viewer. */
export class LocalAuthenticator implements Authenticator {
  readonly advice = {
    presenterView:
      "Open the presenter's link that the server printed at its start. With -notes=false, nobody has this view.",
    run: "Only the presenter can run code here.",
  };
  private readonly options: LocalAuthOptions;
  private readonly cookie: PortCookie;
  private readonly machineNames = machineNames();
  private readonly snippetConnections = new SnippetConnections();

  constructor(options: LocalAuthOptions) {
    this.options = options;
    this.cookie = new PortCookie("presenter", options.rootUrl);
  }

  roleOf(request: RawRequest): Role {
    return this.isPresenterToken(this.cookie.read(request)) || this.isAtThisMachine(request) ? "presenter" : "viewer";
  }

  /** Returns the `Set-Cookie` value that makes a browser the presenter, or undefined when the token is wrong. */
  exchangeToken(request: RawRequest, token: string): string | undefined {
    return this.isPresenterToken(token) ? this.cookie.format(request, token) : undefined;
  }

  private isPresenterToken(candidate: string | undefined): boolean {
    const token = this.options.presenterToken;
    return Boolean(token && candidate && isSameSecret(candidate, token));
  }

  isAtThisMachine({ headers, socket }: RawRequest): boolean {
    if (!this.options.trustsLoopback || !isLoopback(socket.remoteAddress)) return false;
    const name = hostName(headers.host ?? "");
    const namesThisMachine = isLocalName(name) || this.machineNames.includes(name);
    if (!namesThisMachine || Object.keys(headers).some((header) => forwardingHeader.test(header))) return false;
    return !(this.options.snippetsShareNetwork && this.snippetConnections.mayBeFromSnippet(socket));
  }
}
