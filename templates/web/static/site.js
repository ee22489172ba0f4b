// What every page may need: local times, confirmations, and parts that keep themselves up to date.
import { lostDrafts } from "./drafts.js";

const LIVE_SECONDS = 10;
const LONGEST_WAIT_SECONDS = 60;

document.cookie = `grader_zone=${Intl.DateTimeFormat().resolvedOptions().timeZone}; path=/; SameSite=Lax`;

function polish(root) {
  for (const time of root.querySelectorAll("time")) {
    const timeStyle = time.dataset.detail === "seconds" ? "medium" : "short";
    time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle });
  }
}
polish(document);

// A table or a formula that scrolls sideways must be within the keyboard's reach.
const overflow = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});
for (const element of document.querySelectorAll(".scroll, .equation")) overflow.observe(element);

document.addEventListener("click", (event) => {
  const question = event.target.closest("[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

for (const form of document.querySelectorAll("form[data-guard]")) {
  const warn = (event) => event.preventDefault();
  form.addEventListener("input", () => addEventListener("beforeunload", warn));
  form.addEventListener("submit", () => removeEventListener("beforeunload", warn));
}

// Publishing and regrading take a while, and a second click would do them twice.
for (const form of document.querySelectorAll("form[enctype]")) {
  form.addEventListener("submit", (event) => {
    if (form.ariaBusy === "true") event.preventDefault();
    form.ariaBusy = "true";
  });
}

async function fetchPage() {
  const response = await fetch(location.href);
  if (!response.ok) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

const live = document.querySelectorAll("[data-live]");
if (live.length) {
  setInterval(async () => {
    const page = document.hidden ? null : await fetchPage().catch(() => null);
    for (const part of live) {
      const fresh = page?.getElementById(part.id);
      if (!fresh || part.contains(document.activeElement)) continue;
      polish(fresh);
      if (fresh.innerHTML !== part.innerHTML) part.replaceChildren(...fresh.childNodes);
    }
  }, LIVE_SECONDS * 1000);
}

function waitForOpening(seconds) {
  // The random second spreads a class's requests.
  const delay = Math.min(seconds, LONGEST_WAIT_SECONDS) + Math.random();
  setTimeout(async () => {
    const page = await fetchPage().catch(() => null);
    const wait = page ? page.querySelector("[data-reload-in]")?.dataset.reloadIn : 3;
    if (wait) waitForOpening(Number(wait));
    else location.reload();
  }, delay * 1000);
}
const waiting = document.querySelector("[data-reload-in]");
if (waiting) waitForOpening(Number(waiting.dataset.reloadIn));

const unsent = document.getElementById("unsent");
const state = unsent && JSON.parse(document.getElementById("state").textContent);
const lost = state ? lostDrafts(state.key, state.answers) : [];
if (lost.length) {
  unsent.textContent = `This did not reach the server in time, so it does not count. Show it to your instructor:\n${lost.join("\n")}`;
  unsent.hidden = false;
}
