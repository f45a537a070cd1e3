import { SnippetBlocks } from "./code/snippet-blocks.ts";
import { provideFeature } from "./features.ts";

provideFeature("snippets", SnippetBlocks);
