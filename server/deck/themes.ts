/** Each theme is a stylesheet in `static/themes`. */
export const builtInThemes = ["default", "light", "dark", "editorial", "blueprint", "contrast", "go"] as const;

export const darkThemes = ["dark", "blueprint"] as const;
