import { expect, test } from "vitest";
import { readCsv } from "../../server/data/csv.ts";

const read = (input) => readCsv(input, "a.csv").map(({ name, type, values }) => [name, type, ...values]);
const prices = [
  ["name", "text", "Käse €", "a;b,c"],
  ["price", "real", "1234.5", null],
];

test.each([
  ["commas", 'name,price\nKäse €,1234.5\n"a;b,c",\n'],
  ["grouped digits", 'name,price\nKäse €,"1,234.5"\n"a;b,c"'],
  ["a BOM and semicolons", Buffer.from('\ufeffname;price\r\nKäse €;1234,5\r\n"a;b,c";\r\n')],
  ["Windows-1252", Buffer.from('name;price\rK\xe4se \x80;1.234,5\r"a;b,c";\r', "latin1")],
  ["UTF-16 and tabs", Buffer.from("\ufeffname\tprice\r\nKäse €\t1234.5\r\na;b,c\t\r\n", "utf16le")],
  ["a declared separator", "sep=|\nname|price\nKäse €|1234.5\na;b,c|\n"],
  ["a padded title", 'Prices,\nname,price\nKäse €,1234.5\n"a;b,c",\n'],
  ["a title with a comma", 'Prices, net\nMay\n\nname;price\nKäse €;1234,5\n"a;b,c";\n'],
  ["empty rows and columns", '\nname,price,,\nKäse €,1234.5,,\n,,,\n"a;b,c",,,\n\n'],
])("reads a file with %s", (_, input) => {
  expect(read(input)).toEqual(prices);
});

test("a point groups digits only in a file that has decimal commas", () => {
  expect(read("a;b\n1.815;1,5")[0]).toEqual(["a", "integer", "1815"]);
  expect(read("a;b\n1.815;1.5")[0]).toEqual(["a", "real", "1.815"]);
});

test("a mark for a missing number is null only among numbers", () => {
  expect(read("n, country\nNA, NA\n−3, DE")).toEqual([
    ["n", "integer", null, "-3"],
    ["country", "text", "NA", "DE"],
  ]);
});

test("codes stay text, and every column gets a name of its own", () => {
  expect(read('zip,,id,ID,"a\nb"\n01234,-1,12345678901234567890,1e5,"say ""hi"""')).toEqual([
    ["zip", "text", "01234"],
    ["column2", "integer", "-1"],
    ["id", "text", "12345678901234567890"],
    ["ID_2", "text", "1e5"],
    ["a\nb", "text", 'say "hi"'],
  ]);
});

test.each([
  ['a,b\n"1\n2",3\n4,5,6\n', "a.csv:4: this row has 3 cells, but line 1, which must name the columns, has 2."],
  ["price\n1,5\n2,5\n", "a.csv:2: this row has 2 cells"],
  ['a,b\n1,2\n3,"4\n5,6\n', "a.csv:3: a cell in quotes does not end"],
  ["\n", "a.csv: the file is empty."],
])("names the line at fault in %j", (input, message) => {
  expect(() => read(input)).toThrow(message);
});
