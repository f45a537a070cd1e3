/** The tests of `query()`, `present query` and `/-/api/doc/` share these files. */
export const queryFiles = {
  "present.toml": "smart = true\n",
  "talks/README.md": "# Talks\n\nWelcome\n",
  "talks/go.slide":
    "# Go Tour\n: secret0\n\n## Intro\n: secret1\nIt's ![](a.png)[^n]\n\n### More\n: secret2\nmore\n\n## Rest\n.include part.slide\n.code part.slide\n.play ../p.go 1\n\n[^n]: Foot",
  "talks/part.slide": "# Part\n\n## Included\n: secret3\ntext\n",
  "talks/plan.slide": "---\ndraft: true\n---\n# Hushed\n\n## Merger\n",
  "talks/moved.slide": "---\nredirect: go.slide\n---\n# Hushed\n",
  "talks/.hidden.md": "# Hushed\n",
  "p.go": "shown\nunseen\n",
};
