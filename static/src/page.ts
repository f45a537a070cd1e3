import { Snippets } from "./code/snippets.ts";

new Snippets(document.body);
