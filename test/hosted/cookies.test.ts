import { expect, test } from "vitest";
import { SignedCookies } from "../../server/hosted/auth/signed-cookies.ts";

const cookies = new SignedCookies("s".repeat(32), { path: "/", isSecure: true });
const read = (cookie, name = "present-session") => cookies.read({ headers: { cookie } }, name);

test("a session that release 0.1.0 signed is still valid, so an upgrade signs nobody out", () => {
  const released =
    "present-session=eyJ2YWx1ZSI6eyJuYW1lIjoiYWRhQGV4YW1wbGUudGVzdCIsImdyb3VwcyI6W10sImlkIjoiaTIifSwiZXhwaXJlcyI6NDc5ODE4Mjc5MDMyMX0.3wRbjaLFWwiHb_7ALiV7WxV-bkmNRgIWZ_aM8dya5Hs";
  expect(read(released)).toMatchObject({ name: "ada@example.test" });
});

test("a cookie is invalid if it is altered, renamed or expired", () => {
  const header = cookies.format("present-session", { name: "ada" }, 60);
  expect(header).toMatch(/; Max-Age=60; Path=\/; HttpOnly; Secure; SameSite=Lax$/);
  const [cookie] = header.split(";");
  expect(read(`other=1; ${cookie}`)).toEqual({ name: "ada" });
  expect(read(cookie.replace("=ey", "=eY"))).toBeUndefined();
  expect(read(cookie.slice(0, -1))).toBeUndefined();
  expect(read(cookie.replace("session", "attempt"), "present-attempt")).toBeUndefined();
  expect(read(cookies.format("present-session", { name: "ada" }, -1).split(";")[0])).toBeUndefined();
});
