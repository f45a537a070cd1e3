import { asViewer, useBrowser } from "../support/browser.ts";
import {
  drag,
  expectVisibleCount,
  fence,
  pairPhone,
  pressKeys,
  talkOf,
  useTalks,
  waitForAuthor,
  withPublicName,
} from "./stage-support.ts";

export const slides = [
  "One\n\nFirst\n\n.pause\n\nSecond",
  `Two\n\n${fence("echo hello")}`,
  "Three\n\nA\n\n.pause\n\nB",
  "Four\n\nText",
];
export const files = { "t.slide": talkOf(...slides) };

/** Serves the talk to the tests of one file, and returns ways to open its windows. */
export function useTalkWindows() {
  const open = useBrowser();
  const url = useTalks(files, withPublicName);
  const openProjector = async (hash = "#2") =>
    waitForAuthor(await open(await url(`t.slide${hash}`, { withSecret: true })));
  const openFollower = async (options = {}) => open(await url("t.slide?follow"), { ...asViewer, ...options });

  async function openRemote(page) {
    const { remote } = await pairPhone(page, open);
    await pressKeys(page, "Escape");
    await expectVisibleCount(page, "dialog").toBe(0);
    await remote.locator(".remote").waitFor();
    return remote;
  }

  return { open, url, openProjector, openFollower, openRemote };
}

export async function openTab(page, address) {
  const tab = await page.context().newPage();
  await tab.goto(address);
  return tab;
}

export async function drawStroke(page) {
  await pressKeys(page, "p");
  await drag(page, [100, 150], [220, 200]);
  await pressKeys(page, "p");
}
