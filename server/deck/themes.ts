/** Each theme is a stylesheet in `static/themes`. */
export const builtInThemes = ["default", "dark", "contrast", "go"] as const;
